package faircast.fairness;

import faircast.core.InputException;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.StepSize;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Asks for an alert when a series is likely to be beyond a limit soon.
 *
 * @param per the number of people that the limit is stated for; absent for a limit on the value itself
 * @param within how many steps ahead to look
 * @param series the ids that the rule is for; empty for all, aggregates included
 */
public record ThresholdRule(
        String name,
        Side side,
        double limit,
        Optional<Double> per,
        double probability,
        int within,
        Set<String> series,
        Severity severity) {
    private static final String SECTION = "alerts.thresholds";

    static final List<String> KEYS = Stream.of("below", "above", "per", "probability", "within", "series", "severity")
            .map(key -> SECTION + ".*." + key)
            .toList();

    /** The side of the limit that is of concern. */
    public enum Side {
        BELOW,
        ABOVE
    }

    static List<ThresholdRule> allOf(Panel panel) {
        return panel.settings().namesUnder(SECTION).stream()
                .map(name -> read(panel, name))
                .toList();
    }

    private static ThresholdRule read(Panel panel, String name) {
        Settings settings = panel.settings();
        String prefix = SECTION + "." + name + ".";
        if (!name.matches("[\\p{L}\\p{N}_-]+")) {
            throw new InputException("the threshold \"" + name + "\" needs a name of letters, digits and dashes");
        }
        Optional<Double> below = settings.number(prefix + "below");
        Optional<Double> above = settings.number(prefix + "above");
        if (below.isPresent() == above.isPresent()) {
            throw new InputException(
                    "the threshold " + name + " needs one limit: " + prefix + "below or " + prefix + "above");
        }
        Optional<Double> per = settings.number(prefix + "per", 1, 1e12);
        if (per.isPresent() && panel.population().isEmpty()) {
            throw settings.invalid(prefix + "per", "needs the panel's population setting");
        }
        Side side = below.isPresent() ? Side.BELOW : Side.ABOVE;
        return new ThresholdRule(
                name,
                side,
                below.or(() -> above).orElseThrow(),
                per,
                probabilityOf(panel, prefix + "probability", side),
                withinOf(panel, prefix + "within"),
                Set.copyOf(settings.texts(prefix + "series")),
                settings.choice(prefix + "severity", Severity.class).orElse(Severity.WARNING));
    }

    /**
     * No probability beyond the outermost quantile level can be read from a forecast, so a rule that asks for one could
     * never fire.
     */
    private static double probabilityOf(Panel panel, String key, Side side) {
        Levels levels = panel.levels();
        double max = side == Side.BELOW ? levels.at(levels.count() - 1) : Levels.tidy(1 - levels.at(0));
        double probability = panel.settings().number(key).orElse(Math.min(0.8, max));
        if (probability <= 0 || probability > max) {
            throw panel.settings()
                    .invalid(
                            key,
                            "must be above 0 and at most " + max + ", the most that the panel's quantiles can show");
        }
        return probability;
    }

    /** A count of steps, or a length of time. */
    private static int withinOf(Panel panel, String key) {
        Settings settings = panel.settings();
        if (settings.text(key).orElse("1").matches("[-+.\\d]+")) {
            return settings.integer(key, 1, panel.horizon()).orElse(panel.horizon());
        }
        StepSize step = panel.grid().size();
        int steps =
                step.stepsIn(settings.parsed(key, StepSize::parse).orElseThrow().nominal());
        if (steps < 1 || steps > panel.horizon()) {
            throw settings.invalid(key, "must be from one step of " + step + " to the horizon of " + panel.horizon());
        }
        return steps;
    }

    public boolean covers(String id) {
        return series.isEmpty() || series.contains(id);
    }
}
