package faircast.backtest.aggregate;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Zhang's measures of one way to forecast a hierarchy. One that is undefined is NaN. A gap is the average difference
 * over all pairs; the bottom level pools each series' errors over the origins, and the others average over them.
 *
 * @param aggregateMape the mean of the groups' MAPEs
 * @param bottomWmape the mean of the series' WMAPEs
 * @param disparity the gap between the groups' shares of the protected attribute
 * @param disparityWithin the same between the series of one group, averaged over the groups
 */
public record Figures(
        double totalMape,
        double aggregateMape,
        double bottomWmape,
        double disparity,
        double disparityWithin,
        double aggregateMapeGap,
        double bottomWmapeGap) {
    /** For a model that forecasts no groups, and has its own forecast of the total. */
    Figures withoutAggregates(double ownTotalMape) {
        return new Figures(ownTotalMape, Double.NaN, bottomWmape, Double.NaN, Double.NaN, Double.NaN, bottomWmapeGap);
    }

    /** The mean of the values that are defined. */
    static double mean(DoubleStream values) {
        return values.filter(Double::isFinite).average().orElse(Double.NaN);
    }

    /** The mean of {@code |a - b|} over all pairs of the values that are defined. */
    static double gap(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double sum = 0;
        for (int rank = 1; rank < sorted.length; rank++) {
            // The difference between two neighbours is part of every pair that has one value on each side of it.
            sum += (sorted[rank] - sorted[rank - 1]) * rank * (sorted.length - rank);
        }
        return sum / (sorted.length * (sorted.length - 1.0) / 2);
    }
}
