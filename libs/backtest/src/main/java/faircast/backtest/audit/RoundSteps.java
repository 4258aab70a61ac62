package faircast.backtest.audit;

import faircast.core.InputException;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.cells.CellText;
import faircast.tables.submissions.ForecastTimes;
import faircast.tables.submissions.InvalidSubmission;
import faircast.tables.submissions.Submission;
import faircast.tables.submissions.Submissions;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks that a submission's horizons count the truth's steps. Forecasts are matched on the times that they name, and a week's
 * total would otherwise be scored against the day that it ends on.
 */
final class RoundSteps {
    /** A hub may count its horizons from its newest data, which can be this many steps older than the round's date. */
    private static final int MAX_DATA_LAG = 3;

    private final Grid grid;

    /** The lag of most of a hub's forecasts. Other files may each count their horizons in their own way. */
    private final Optional<Long> hubsLag;

    /** Throws {@link InputException} if most submissions disagree with the grid, since it is then the grid that is wrong. */
    RoundSteps(Submissions submissions, Grid grid) {
        this.grid = grid;
        List<Submission> all = submissions.valid();
        List<InvalidSubmission> astray = all.stream()
                .flatMap(submission -> strayIn(submission).map(this::words).map(submission::invalid).stream())
                .toList();
        if (astray.size() * 2 > all.size()) {
            throw new InputException(astray.get(0).message()
                    + "; give the forecasts' step with --set step=..., and values.combine if the truth is finer");
        }
        this.hubsLag = submissions.hub().flatMap(unused -> usualLag(all.stream().flatMap(RoundSteps::withOrigins)));
    }

    /** Absent if within each round one horizon more is one step later, and horizons count from where the hub's do. */
    Optional<String> faultOf(Submission submission) {
        return hubsLag.flatMap(lag -> furthestWithout(lag, withOrigins(submission)))
                .or(() -> strayIn(submission))
                .map(times -> "its dates and horizons disagree: " + words(times));
    }

    private Optional<ForecastTimes> strayIn(Submission submission) {
        Map<Long, List<ForecastTimes>> rounds = withOrigins(submission)
                .collect(Collectors.groupingBy(
                        times -> times.origin().orElseThrow(), TreeMap::new, Collectors.toList()));
        return rounds.values().stream()
                .flatMap(round -> {
                    long lag = usualLag(round.stream()).orElseThrow();
                    boolean isImplausible = round.size() == 1 && (lag < 0 || lag > MAX_DATA_LAG);
                    return isImplausible ? round.stream() : furthestWithout(lag, round.stream()).stream();
                })
                .findFirst();
    }

    private static Stream<ForecastTimes> withOrigins(Submission submission) {
        return submission.quantileTables().keySet().stream()
                .filter(times -> times.origin().isPresent());
    }

    private Optional<Long> usualLag(Stream<ForecastTimes> all) {
        return all.collect(Collectors.groupingBy(this::lagOf, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Long, Long>comparingByValue().thenComparing(lag -> -Math.abs(lag.getKey())))
                .map(Map.Entry::getKey);
    }

    private Optional<ForecastTimes> furthestWithout(long lag, Stream<ForecastTimes> all) {
        return all.filter(times -> lagOf(times) != lag).max(Comparator.comparingInt(ForecastTimes::horizon));
    }

    private String words(ForecastTimes times) {
        return "a forecast of " + grid.format(times.stepOn(grid)) + " has horizon " + times.horizon() + ", and is "
                + CellText.counted(times.horizon() - lagOf(times), "step") + " of " + grid.size() + " past its origin";
    }

    /** How many steps before its origin a forecast's horizon is counted from. */
    private long lagOf(ForecastTimes times) {
        return grid.stepOf(times.origin().orElseThrow()) + times.horizon() - times.stepOn(grid);
    }

    /** A sentence on forecasts whose dates are not those of the weeks that they are scored against; absent if all are. */
    static Optional<String> mismatch(Collection<ForecastTimes> all, Grid grid) {
        return all.stream()
                .filter(unused -> grid.size().unit() == StepSize.Unit.WEEK)
                .flatMap(times -> times.time().stream())
                .sorted()
                .filter(time -> grid.timeOf(grid.stepOf(time)) != time
                        && grid.withLabel(Grid.Label.END).timeOf(grid.stepOf(time)) != time)
                .findFirst()
                .map(time -> "The forecasts and the truth date their weeks by different days: that of "
                        + LocalDate.ofInstant(Instant.ofEpochMilli(time), grid.zone())
                        + " is scored against the step that ends on "
                        + grid.withLabel(Grid.Label.END).format(grid.stepOf(time))
                        + ". The setting week-ends changes that.");
    }
}
