package faircast.fairness.report;

import faircast.fairness.scores.Sum;
import faircast.fairness.scores.Tally;
import java.util.Optional;

/**
 * One series that has scores, with its group and its weight.
 *
 * @param weight the factor that turns its errors into errors per 1,000 people; 1 if the report is not per head, and NaN
 *     if it is and the series has no population
 * @param completeness NaN if no series was revised
 */
record ScoredSeries(String id, Optional<String> group, double weight, Tally tally, int findings, double completeness) {
    static final String NO_POPULATION = "no population is known";
    static final String NO_INTERVAL = "the forecasts have no interval";

    boolean hasWeight() {
        return !Double.isNaN(weight);
    }

    double weighted(Sum sum) {
        return weight * tally.mean(sum);
    }

    SeriesFigures figures(Figure intervalLevel) {
        return new SeriesFigures(
                id,
                group,
                (long) tally.count(),
                tally.mean(Sum.ABSOLUTE_ERROR),
                2 * tally.mean(Sum.LOSS),
                Figure.of(tally.get(Sum.ABSOLUTE_ERROR) / tally.get(Sum.ABSOLUTE_OUTCOME), Accuracy.ALL_ZERO),
                Figure.of(weighted(Sum.LOSS), NO_POPULATION),
                Figure.of(tally.get(Sum.COMPARED_ERROR) / tally.get(Sum.LAST_VALUE_ERROR), Accuracy.NO_SKILL),
                intervalLevel.map(unused -> tally.mean(Sum.COVERED)),
                tally.mean(Sum.SIGNED_ERROR));
    }
}
