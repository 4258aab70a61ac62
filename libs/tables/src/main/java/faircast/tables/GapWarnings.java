package faircast.tables;

import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.cells.CellText;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what a panel's files lack: the rows of its zeros, readings that have slowed, and series that have stopped. */
final class GapWarnings {
    private static final int MAX_NAMED = 3;

    /** A count this small may well be 0 at the next step. */
    private static final int SMALL_COUNT = 3;

    private final Readings readings;
    private final Grid grid;
    private final long[] steps;
    private final boolean cumulative;
    private final List<SlowSeries> slow = new ArrayList<>();
    private final List<Lacking> sparse = new ArrayList<>();
    private final List<Stale> stale = new ArrayList<>();
    private long zeros;

    /**
     * A series of counts that is never 0.
     *
     * @param absent how many of the file's steps it has no row for
     * @param inside how many of those lie between its first value and its last
     */
    private record Lacking(String id, long absent, long inside) {}

    private record Stale(String id, String lastReading) {}

    private GapWarnings(Readings readings) {
        this.readings = readings;
        this.grid = readings.grid();
        this.steps = readings.frames().stream().mapToLong(Frame::step).toArray();
        this.cumulative = DataWarnings.looksCumulative(readings);
    }

    static List<Warning> of(Readings readings) {
        GapWarnings gaps = new GapWarnings(readings);
        IntStream.range(0, readings.series().size()).forEach(gaps::examine);
        Optional<Warning> absent = gaps.absentRows();
        if (absent.isPresent()) {
            Set<String> explained = gaps.sparse.stream().map(Lacking::id).collect(Collectors.toSet());
            gaps.stale.removeIf(series -> explained.contains(series.id));
        }
        return Stream.of(absent, gaps.slowReadings(), gaps.staleSeries())
                .flatMap(Optional::stream)
                .toList();
    }

    private void examine(int position) {
        SeriesValues series = SeriesValues.of(readings, position);
        zeros += series.values().filter(value -> value == 0).count();
        boolean hasStopped = hasStopped(series);
        if (hasStopped) {
            stale.add(new Stale(series.id(), lastReading(series)));
        }
        Optional<SlowSeries> slowed = SlowSeries.find(series, cumulative)
                .filter(found -> !isSmallCount(series) || series.values().max().orElse(0) > found.every());
        if (slowed.isPresent()) {
            slowed.filter(found -> !hasStopped && isSlowerThanStep(found)).ifPresent(slow::add);
        } else if (series.count() > 0 && series.values().allMatch(value -> value > 0 && value % 1 == 0)) {
            long blanks = readings.blanks().countOf(position);
            long inside = Math.max(0, series.span() - series.count() - blanks);
            if (isSmallCount(series)
                    ? inside * 20 >= series.span() || series.count() == 1
                    : inside * 2 > series.span() && hasUnevenGaps(series)) {
                sparse.add(new Lacking(series.id(), Math.max(0, stepCount() - series.count() - blanks), inside));
            }
        }
    }

    private static boolean isSmallCount(SeriesValues series) {
        return series.values().anyMatch(value -> value > 0 && value <= SMALL_COUNT && value % 1 == 0);
    }

    /** A series that is read at most steps of a season, and then not for months, does not leave out zeros. */
    private static boolean hasUnevenGaps(SeriesValues series) {
        long longer = IntStream.range(1, series.count())
                .filter(index -> series.step(index) - series.step(index - 1) > 1)
                .count();
        return longer >= SMALL_COUNT && longer * 2 > series.count();
    }

    private boolean isSlowerThanStep(SlowSeries series) {
        Duration step = readings.panel().grid().size().nominal();
        return series.interval(grid.size()).nominal().compareTo(step) > 0;
    }

    private long stepCount() {
        return steps[steps.length - 1] - steps[0] + 1;
    }

    /** A publisher that lists its zeros has many, so its absent rows are unknown values. */
    private Optional<Warning> absentRows() {
        long inside = sparse.stream().mapToLong(Lacking::inside).sum();
        if (cumulative || readings.panel().settings().has(ValueRules.ABSENT) || inside < 3 || zeros * 10 > inside) {
            return Optional.empty();
        }
        Lacking first =
                sparse.stream().max(Comparator.comparingLong(Lacking::inside)).orElseThrow();
        String others =
                sparse.size() == 1 ? "" : ", and " + CellText.counted(sparse.size() - 1, "more series") + " likewise";
        return Optional.of(new Warning(
                CellText.shown(first.id) + " lacks " + first.absent + " of " + CellText.counted(stepCount(), stepNoun())
                        + " and is never 0" + others + ", so an absent row may mean 0",
                ValueRules.ABSENT,
                List.of("zero")));
    }

    private String stepNoun() {
        return grid.size().amount() == 1 ? Settings.word(grid.size().unit()) : "step";
    }

    private Optional<Warning> slowReadings() {
        if (slow.isEmpty()) {
            return Optional.empty();
        }
        SlowSeries first = slow.get(0);
        StepSize interval = first.interval(grid.size());
        String named = named(
                slow,
                series -> CellText.shown(series.id()) + " every " + CellText.counted(series.every(), stepNoun())
                        + " from " + grid.format(series.from()));
        String meaning = cumulative || first.isLevel()
                ? "so " + interval + " may be the better step"
                : "and each may be a total for " + interval + ", which is forecast as if it were for " + grid.size();
        return Optional.of(new Warning(
                "readings come less often than the step (" + named + "), " + meaning, longerStep(first, interval)));
    }

    /** Steps that each end with one of the slow readings, and combine whatever they have. */
    private Settings longerStep(SlowSeries series, StepSize interval) {
        Settings settings = Settings.of("step=" + interval, "values.interval=" + interval);
        if (!readings.panel().values().cumulative()) {
            settings = settings.with("values.combine", cumulative ? "last" : series.isLevel() ? "mean" : "sum");
        }
        LocalDate last = grid.localTimeOf(series.last()).toLocalDate();
        if (interval.equals(StepSize.parse("1w"))) {
            return settings.with(Panel.WEEK_ENDS, Settings.word(last.getDayOfWeek()));
        }
        boolean isCycle = interval.unit() == StepSize.Unit.DAY || interval.unit() == StepSize.Unit.WEEK;
        return isCycle && interval.amount() > 1
                ? settings.with(Panel.STEP_STARTS, last.plusDays(1).toString())
                : settings;
    }

    /** Ages are counted in the steps that have any reading, so that a gap in the whole panel ages nobody. */
    private boolean hasStopped(SeriesValues series) {
        if (series.count() == 0) {
            return true;
        }
        int last = Arrays.binarySearch(steps, series.step(series.count() - 1));
        double usualGap = (last - Arrays.binarySearch(steps, series.step(0)) + 1.0) / series.count();
        int age = steps.length - 1 - last;
        return age >= minAge() && age >= 2 * usualGap;
    }

    /** A series that is less far behind than this is only late. */
    private int minAge() {
        return switch (grid.size().unit()) {
            case SECOND, MINUTE, HOUR -> 12;
            case DAY -> 5;
            case WEEK, MONTH -> 3;
            case YEAR -> 2;
        };
    }

    private String lastReading(SeriesValues series) {
        int last = series.count() - 1;
        return last < 0
                ? "has no value at all"
                : "was last read at " + grid.format(series.step(last)) + " (" + CellText.plain(series.value(last))
                        + ")";
    }

    private Optional<Warning> staleSeries() {
        String finding = stale.size() + " of "
                + CellText.counted(readings.series().size(), "series")
                + (stale.size() == 1 ? " is" : " are") + " stale at " + grid.format(steps[steps.length - 1]) + ": "
                + named(stale, series -> CellText.shown(series.id) + " " + series.lastReading);
        return Optional.of(new Warning(finding, Settings.EMPTY)).filter(unused -> !stale.isEmpty());
    }

    private static <T> String named(List<T> all, Function<T, String> phrase) {
        return all.stream().limit(MAX_NAMED).map(phrase).collect(Collectors.joining(", "))
                + (all.size() > MAX_NAMED ? " and " + (all.size() - MAX_NAMED) + " more" : "");
    }
}
