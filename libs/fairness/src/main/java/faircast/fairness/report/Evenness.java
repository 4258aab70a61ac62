package faircast.fairness.report;

import faircast.fairness.scores.Sum;
import faircast.fairness.scores.Tally;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;

/**
 * How evenly error falls on the series, after He et al., "Learning Informative Representation for Fairness-aware
 * Multivariate Time-series Forecasting".
 *
 * @param seriesVariance the variance of the series' MAEs, which is the paper's definition
 * @param pooledVariance the variance of all absolute errors, which is what the paper's tables match
 * @param relativeSpread the standard deviation of the series' MAEs over their mean
 * @param worstTenthMae the mean MAE of the tenth of series with the largest
 * @param meanWmape the mean of the series' WMAPEs
 * @param worstServed the series with the largest loss, worst first
 */
public record Evenness(
        Figure seriesVariance,
        Figure pooledVariance,
        Figure relativeSpread,
        Figure worstTenthMae,
        Figure meanWmape,
        List<SeriesFigures> worstServed) {
    private static final int MAX_NAMED = 10;

    static Evenness of(List<SeriesFigures> series, Tally overall) {
        double[] maes = series.stream().mapToDouble(SeriesFigures::mae).sorted().toArray();
        double variance = maes.length < 2 ? Double.NaN : StatUtils.populationVariance(maes);
        String tooFew = series.isEmpty() ? Accuracy.NO_SCORES : "only one series has a score";
        double mae = overall.mean(Sum.ABSOLUTE_ERROR);
        int tenth = (int) Math.max(1, Math.rint(maes.length / 10.0));
        return new Evenness(
                Figure.of(variance, tooFew),
                Figure.of(Math.max(0, overall.mean(Sum.SQUARED_ERROR) - mae * mae), Accuracy.NO_SCORES),
                Figure.of(
                        Math.sqrt(variance) / mean(Arrays.stream(maes)),
                        maes.length < 2 ? tooFew : "no series has any error"),
                Figure.of(mean(Arrays.stream(maes).skip(Math.max(0, maes.length - tenth))), Accuracy.NO_SCORES),
                Figure.of(
                        mean(series.stream()
                                .mapToDouble(one -> one.wmape().orNaN())
                                .filter(Double::isFinite)),
                        series.isEmpty() ? Accuracy.NO_SCORES : Accuracy.ALL_ZERO),
                series.stream()
                        .filter(one -> one.loss().orElse(0) > 0)
                        .sorted(Comparator.comparingDouble(one -> -one.loss().orNaN()))
                        .limit(MAX_NAMED)
                        .toList());
    }

    private static double mean(DoubleStream values) {
        return values.average().orElse(Double.NaN);
    }
}
