package faircast.core.panel;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** The quantile levels of a forecast, ascending. */
public final class Levels {
    public static final int MOST = 99;
    public static final Levels DEFAULT = of(List.of(0.02, 0.1, 0.25, 0.5, 0.75, 0.9, 0.98));

    private final double[] values;
    private final int median;

    /** Worked out when first needed, since levels are also made for each record that is read. */
    private volatile double[] meanWeights = {};

    private Levels(double[] values) {
        this.values = values;
        this.median = indexOf(0.5);
    }

    /** Sorts the levels and drops repeats. */
    public static Levels of(Collection<Double> levels) {
        double[] sorted =
                levels.stream().mapToDouble(Levels::tidy).distinct().sorted().toArray();
        if (sorted.length == 0 || sorted.length > MOST || !(sorted[0] > 0 && sorted[sorted.length - 1] < 1)) {
            throw new IllegalArgumentException("must be 1 to " + MOST + " levels, each above 0 and below 1");
        }
        return new Levels(sorted);
    }

    /** Removes floating-point dust, so that 0.15000000000000002 is 0.15. */
    public static double tidy(double level) {
        return Math.rint(level * 1e9) / 1e9;
    }

    public int count() {
        return values.length;
    }

    public double at(int index) {
        return values[index];
    }

    /** The position of a level, or -1. */
    public int indexOf(double level) {
        return Math.max(-1, Arrays.binarySearch(values, tidy(level)));
    }

    /** The position of 0.5, or -1. A panel's levels always have it. */
    public int median() {
        return median;
    }

    /**
     * The pinball loss of one forecast, summed over the levels.
     *
     * <pre>
     * loss = level * miss if miss &gt;= 0, and (level - 1) * miss otherwise, where miss = outcome - quantile
     * </pre>
     *
     * @param from where the forecast's quantiles, one for each level, begin in the array
     * @param outcome single-precision as the quantiles are, so that an exact forecast has no loss
     */
    public double pinballLoss(float[] quantiles, int from, float outcome) {
        double loss = 0;
        for (int level = 0; level < values.length; level++) {
            double miss = (double) outcome - quantiles[from + level];
            // Written without a branch, which the sign of a miss would mispredict half the time.
            loss += values[level] * miss + (Math.abs(miss) - miss) / 2;
        }
        return loss;
    }

    /**
     * The mean of one forecast, by integrating its quantiles. It is never outside them.
     *
     * @param from where the forecast's quantiles, one for each level, begin in the array
     */
    public double meanOf(float[] quantiles, int from) {
        double[] weights = meanWeights;
        if (weights.length == 0) {
            weights = MeanWeights.of(values);
            meanWeights = weights;
        }
        double mean = 0;
        for (int level = 0; level < weights.length; level++) {
            mean += weights[level] * quantiles[from + level];
        }
        float lowest = quantiles[from];
        float highest = quantiles[from + weights.length - 1];
        return mean < lowest ? lowest : (mean > highest ? highest : mean);
    }

    public double[] toArray() {
        return values.clone();
    }

    public List<Double> toList() {
        return Arrays.stream(values).boxed().toList();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Levels levels && Arrays.equals(values, levels.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
