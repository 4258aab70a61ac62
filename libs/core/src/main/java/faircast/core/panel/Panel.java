package faircast.core.panel;

import faircast.core.InputException;
import faircast.core.calendar.EventSettings;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Series that share a time grid, a model and an audit: the panel's settings, checked and with defaults filled in.
 *
 * @param population the attribute that errors are divided by
 * @param grace an open step closes without the rest once most series are more than this many steps past it
 * @param history how many steps back from the newest closed one are kept, and so can be amended
 * @param settings all that the user wrote, from which the models and the audit read their own keys
 */
public record Panel(
        String name,
        Grid grid,
        int horizon,
        Levels levels,
        String model,
        boolean calibrate,
        Training training,
        ValueRules values,
        List<String> covariates,
        Optional<String> population,
        Groups groups,
        Optional<Hierarchy> hierarchy,
        int grace,
        Duration idleTimeout,
        Sharding sharding,
        int history,
        Settings settings) {
    public static final String AUTO = "auto";
    /** The key that lists the members of the {@link #AUTO} ensemble. */
    public static final String MEMBERS = "auto.members";

    /** The key that keeps every member of the ensemble forecasting, even one that adds nothing. */
    public static final String REST = "auto.rest";

    /** The key that lists the covariates whose values are known for the steps being forecast. */
    public static final String KNOWN_AHEAD = "known-ahead";

    /** The key that switches the screening of readings off. */
    public static final String SCREEN = "screen";

    /** The key that switches the correction of groups on or off. */
    public static final String CORRECT_GROUPS = "correct-groups";

    /** The key that names the last day of a week. */
    public static final String WEEK_ENDS = "week-ends";

    /** The key that gives the first day of any one step. */
    public static final String STEP_STARTS = "step-starts";

    /** The key that says whether a step is dated by its start or by its last day. */
    public static final String STEP_LABEL = "step-label";

    /** The keys that a data file can supply, and that a running panel therefore keeps when a panel file lacks them. */
    public static final List<String> INFERRED_KEYS = List.of(WEEK_ENDS, STEP_STARTS, STEP_LABEL, ValueRules.ROUND);

    public static final int MOST_HORIZON = 400;
    public static final int MOST_HISTORY = 1_000_000;
    public static final int MOST_COVARIATES = 32;

    /** The keys that this record reads. */
    public static final List<String> KEYS = Stream.of(
                    List.of("name", "horizon", "quantiles", "model", "calibrate"),
                    GridSettings.KEYS,
                    List.of(MEMBERS, "covariates", KNOWN_AHEAD, "population", "grace", "idle-timeout", "history"),
                    List.of(SCREEN, CORRECT_GROUPS, REST),
                    NowcastSettings.KEYS,
                    EventSettings.KEYS,
                    Training.KEYS,
                    ValueRules.KEYS,
                    Groups.KEYS,
                    GroupingSettings.KEYS,
                    Hierarchy.KEYS,
                    Sharding.KEYS)
            .flatMap(List::stream)
            .toList();

    /** Reads the keys in {@link #KEYS}, of which {@code name} and {@code step} must be there. */
    public static Panel of(Settings settings) {
        Grid grid = gridOf(settings);
        StepSize step = grid.size();
        Panel panel = new Panel(
                nameOf(settings),
                grid,
                settings.integer("horizon", 1, MOST_HORIZON).orElse(Defaults.horizon(step)),
                levelsOf(settings),
                settings.text("model").orElse(AUTO),
                settings.flag("calibrate").orElse(true),
                Training.read(settings, step),
                ValueRules.read(settings, step),
                covariatesOf(settings),
                settings.text("population"),
                Groups.read(settings),
                Hierarchy.read(settings),
                graceOf(settings, step),
                settings.parsed("idle-timeout", text -> StepSize.parse(text).nominal())
                        .orElse(Defaults.idleTimeout(step)),
                Sharding.read(settings),
                settings.integer("history", 2, MOST_HISTORY).orElse(Defaults.history(step)),
                settings);
        panel.requireWholeAggregates();
        EventSettings.check(settings);
        settings.flag(SCREEN);
        settings.flag(REST);
        panel.nowcast();
        if (panel.declaredGroupings().isEmpty() && settings.flag(CORRECT_GROUPS).orElse(false)) {
            throw settings.invalid(CORRECT_GROUPS, "needs groups or groupings");
        }
        settings.flag(CORRECT_GROUPS);
        if (panel.relatedPanel().filter(panel.name()::equals).isPresent()) {
            throw settings.invalid(Training.RELATED_PANEL, "must name another panel, and not this one");
        }
        return panel;
    }

    /** A panel from {@code key=value} assignments. */
    public static Panel of(String... assignments) {
        return of(Settings.of(assignments));
    }

    /** The grid that readings come on. It is the panel's own unless they are finer than the step. */
    public Grid readingGrid() {
        return grid.withSize(values.interval());
    }

    /** Whether a series that has no reading at all for a step, not even a null, has the value 0 there. */
    public boolean absentIsZero() {
        return ValueRules.absentIsZero(settings);
    }

    /** Whether a reading belongs to the slot of the reading grid that starts nearest to it, not the one that holds it. */
    public boolean roundsToNearest() {
        return ValueRules.roundsToNearest(settings);
    }

    public boolean hasFinerReadings() {
        return !values.interval().equals(grid.size());
    }

    /** Whether its readings are screened for spikes, corrections and stuck sensors before the models see them. */
    public boolean isScreened() {
        return settings.flag(SCREEN).orElse(true);
    }

    /** How its newest values are nowcast, if they get revised. */
    public NowcastSettings nowcast() {
        return NowcastSettings.read(settings, grid.size(), isAuto());
    }

    /** The groupings that are audited beside its {@link #groups}, in order of name. */
    public List<NamedGrouping> groupings() {
        return new GroupingSettings(settings, groups).read();
    }

    /** The names of the groupings that are audited. The primary one is first, whether it is declared or learned. */
    public List<String> groupingNames() {
        return Stream.concat(
                        Stream.of(NamedGrouping.PRIMARY), groupings().stream().map(NamedGrouping::name))
                .toList();
    }

    /** Its {@link #groups} as the {@linkplain NamedGrouping#PRIMARY primary} grouping, if it declares any, and then the rest. */
    public List<NamedGrouping> declaredGroupings() {
        NamedGrouping primary =
                new NamedGrouping(NamedGrouping.PRIMARY, new GroupRule.Attributes(groups), groups.reference());
        return Stream.concat(Stream.of(primary).filter(unused -> groups.areDeclared()), groupings().stream())
                .toList();
    }

    /** Whether its declared groups, if it has any, get ensemble weights and corrections of their own. */
    public boolean correctsGroups() {
        return settings.flag(CORRECT_GROUPS).orElse(isAuto() && calibrate);
    }

    /** Whether members of the ensemble that add nothing to it are spared their forecasts. */
    public boolean restsMembers() {
        return isAuto() && settings.flag(REST).orElse(true);
    }

    public boolean isAuto() {
        return model.equals(AUTO);
    }

    /** Whether it trains on related series too: those of a file, of another panel, or of both. */
    public boolean borrowsHistory() {
        return settings.has(Training.RELATED) || relatedPanel().isPresent();
    }

    /** The name of the running panel whose series it trains on too. */
    public Optional<String> relatedPanel() {
        return settings.text(Training.RELATED_PANEL);
    }

    /** The ensemble's members as the user listed them; absent for the registry's default ones. */
    public Optional<List<String>> listedMembers() {
        return settings.has(MEMBERS) ? Optional.of(settings.items(MEMBERS)) : Optional.empty();
    }

    /** Those of the {@link #covariates} that a model may see for the steps that it forecasts. */
    public List<String> knownAhead() {
        return settings.texts(KNOWN_AHEAD).stream().distinct().toList();
    }

    /** The zone of times that have no offset. It is known before the step is. */
    public static ZoneId zoneOf(Settings settings) {
        try {
            return ZoneId.of(settings.text("zone").orElse("UTC"));
        } catch (DateTimeException e) {
            throw settings.invalid("zone", "must be a time zone such as UTC or America/Los_Angeles");
        }
    }

    /** The steps that some settings lay out. Of all their keys, only {@code step} must be there. */
    public static Grid gridOf(Settings settings) {
        return GridSettings.read(settings);
    }

    private static String nameOf(Settings settings) {
        String name = settings.text("name").orElseThrow(() -> new InputException("the panel needs a name"));
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,99}")) {
            throw settings.invalid("name", "must be up to 100 letters, digits, dots, dashes and underscores");
        }
        return name;
    }

    private static Levels levelsOf(Settings settings) {
        if (!settings.has("quantiles")) {
            return Levels.DEFAULT;
        }
        try {
            Levels levels = Levels.of(settings.numbers("quantiles"));
            if (levels.median() < 0) {
                throw settings.invalid("quantiles", "must include the median, 0.5");
            }
            return levels;
        } catch (IllegalArgumentException e) {
            throw settings.invalid("quantiles", String.valueOf(e.getMessage()));
        }
    }

    private static List<String> covariatesOf(Settings settings) {
        List<String> names = Stream.of(
                        settings.texts("covariates").stream(),
                        settings.text("hierarchy.attribute").stream(),
                        settings.texts(KNOWN_AHEAD).stream())
                .flatMap(each -> each)
                .distinct()
                .toList();
        if (names.size() > MOST_COVARIATES) {
            throw settings.has(KNOWN_AHEAD)
                    ? settings.invalid(KNOWN_AHEAD, "must name at most " + MOST_COVARIATES + ", with the covariates")
                    : settings.invalid("covariates", "must name at most " + MOST_COVARIATES);
        }
        return names;
    }

    /** A count of steps, or a length of time that is rounded up to one. */
    private static int graceOf(Settings settings, StepSize step) {
        if (settings.text("grace").orElse("1").matches("[-+.\\d]+")) {
            return settings.integer("grace", 0, 1_000).orElse(1);
        }
        Duration span = settings.parsed("grace", StepSize::parse).orElseThrow().nominal();
        double steps = Math.ceil((double) span.toSeconds() / step.nominal().toSeconds());
        if (steps > 1_000) {
            throw settings.invalid("grace", "must be at most 1000 steps");
        }
        return (int) steps;
    }

    private void requireWholeAggregates() {
        if (hierarchy.isEmpty() || sharding.isSingle()) {
            return;
        }
        String by = hierarchy.get().by();
        if (!sharding.by().equals(Optional.of(by))) {
            throw new InputException("an aggregate's series must share a shard; remove shards, or set shards: " + by);
        }
    }
}
