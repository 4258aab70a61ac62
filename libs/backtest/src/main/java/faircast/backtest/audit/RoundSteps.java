package faircast.backtest.audit;

import faircast.core.InputException;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.submissions.ForecastTimes;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Checks that a model's horizons count the truth's steps. Forecasts are matched on the times that they name, and a week's
 * total would otherwise be scored against the day that it ends on.
 */
final class RoundSteps {
    /** A hub may count its horizons from its newest data, which can be this many steps older than the round's date. */
    private static final int MAX_DATA_LAG = 3;

    private RoundSteps() {}

    /** Throws {@link InputException} unless, within each round, one horizon more is one step later. */
    static void require(Collection<ForecastTimes> all, Grid grid) {
        Map<Long, List<ForecastTimes>> rounds = all.stream()
                .filter(times -> times.origin().isPresent())
                .collect(Collectors.groupingBy(
                        times -> times.origin().orElseThrow(), TreeMap::new, Collectors.toList()));
        for (List<ForecastTimes> round : rounds.values()) {
            ForecastTimes furthest = Collections.max(round, Comparator.comparingInt(ForecastTimes::horizon));
            long lag = lagOf(furthest, grid);
            boolean agrees = round.size() == 1
                    ? lag >= 0 && lag <= MAX_DATA_LAG
                    : round.stream().allMatch(times -> lagOf(times, grid) == lag);
            if (!agrees) {
                throw new InputException(
                        "a forecast of " + grid.format(furthest.stepOn(grid)) + " has horizon "
                                + furthest.horizon() + ", and is " + (furthest.horizon() - lag) + " steps of "
                                + grid.size()
                                + " past its origin; give the forecasts' step with --set step=..., and values.combine if the truth is finer");
            }
        }
    }

    /** How many steps before its origin a forecast's horizon is counted from. */
    private static long lagOf(ForecastTimes times, Grid grid) {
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
