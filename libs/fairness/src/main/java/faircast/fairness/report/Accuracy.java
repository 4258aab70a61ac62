package faircast.fairness.report;

import faircast.fairness.scores.HorizonTotals;
import faircast.fairness.scores.Sum;
import faircast.fairness.scores.Tally;
import java.util.List;
import java.util.SortedMap;

/**
 * How a set of forecasts did. Errors are those of the median; shares are fractions, not percentages.
 *
 * @param mape over the outcomes that are not zero
 * @param pinball the mean over levels
 * @param wis the weighted interval score: twice the pinball loss
 * @param skill the absolute error over the last value's; below 1 is better than the last value
 * @param bias the mean of the median minus the outcome; below 0 is too low
 * @param coverage one entry for each interval, narrowest first
 * @param meanBias as {@code bias}, for the forecasts' means
 */
public record Accuracy(
        long scored,
        Figure mae,
        Figure rmse,
        Figure mape,
        Figure wmape,
        Figure pinball,
        Figure wis,
        Figure skill,
        Figure bias,
        Figure coverage80,
        List<Coverage> coverage,
        Figure meanBias) {
    static final String NO_SCORES = "no forecast met an outcome";
    static final String NO_SKILL = "the last value had no error to compare with";
    static final String ALL_ZERO = "every outcome is zero";
    static final String NO_MEANS = "some of the forecasts had no mean";

    /** The accuracy of forecasts that had no means. */
    public Accuracy(
            long scored,
            Figure mae,
            Figure rmse,
            Figure mape,
            Figure wmape,
            Figure pinball,
            Figure wis,
            Figure skill,
            Figure bias,
            Figure coverage80,
            List<Coverage> coverage) {
        this(scored, mae, rmse, mape, wmape, pinball, wis, skill, bias, coverage80, coverage, Figure.absent(NO_MEANS));
    }

    /** The share of outcomes that an interval promised to hold, and the share that it held. */
    public record Coverage(double level, double share) {}

    static Accuracy of(HorizonTotals totals) {
        Tally tally = totals.tally();
        boolean isEmpty = tally.count() == 0;
        SortedMap<Double, Double> coverage = totals.coverage();
        return new Accuracy(
                (long) tally.count(),
                Figure.of(tally.mean(Sum.ABSOLUTE_ERROR), NO_SCORES),
                Figure.of(Math.sqrt(tally.mean(Sum.SQUARED_ERROR)), NO_SCORES),
                Figure.of(tally.get(Sum.RELATIVE_ERROR) / tally.get(Sum.NONZERO), isEmpty ? NO_SCORES : ALL_ZERO),
                Figure.of(
                        tally.get(Sum.ABSOLUTE_ERROR) / tally.get(Sum.ABSOLUTE_OUTCOME),
                        isEmpty ? NO_SCORES : ALL_ZERO),
                Figure.of(tally.mean(Sum.LOSS), NO_SCORES),
                Figure.of(2 * tally.mean(Sum.LOSS), NO_SCORES),
                Figure.of(
                        tally.get(Sum.COMPARED_ERROR) / tally.get(Sum.LAST_VALUE_ERROR),
                        isEmpty ? NO_SCORES : NO_SKILL),
                Figure.of(tally.mean(Sum.SIGNED_ERROR), NO_SCORES),
                Figure.of(coverage.getOrDefault(0.8, Double.NaN), isEmpty ? NO_SCORES : "the levels lack 0.1 or 0.9"),
                coverage.entrySet().stream()
                        .map(entry -> new Coverage(entry.getKey(), entry.getValue()))
                        .toList(),
                Figure.of(tally.mean(Sum.MEAN_ERROR), isEmpty ? NO_SCORES : NO_MEANS));
    }
}
