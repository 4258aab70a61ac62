package faircast.models.smoothing;

import java.util.Arrays;
import java.util.List;

/**
 * One series' newest values, one for each step. The first is there, and any other may be NaN.
 *
 * @param periods those of the grid's cycles that are short enough to estimate, in steps
 */
public record Window(long firstStep, double[] values, List<Integer> periods) {
    /** A centred mean needs this share of its values. */
    private static final double MIN_PRESENT = 0.6;

    /** @param rows by step, from {@code firstStep} */
    static Window of(int series, double[][] rows, long firstStep, List<Integer> periods) {
        int first = 0;
        while (first < rows.length && Double.isNaN(rows[first][series])) {
            first++;
        }
        double[] values = new double[rows.length - first];
        for (int index = 0; index < values.length; index++) {
            values[index] = rows[first + index][series];
        }
        return new Window(firstStep + first, values, periods);
    }

    public boolean isPositive() {
        return Arrays.stream(values).noneMatch(value -> value <= 0);
    }

    /** The pattern of whichever period leaves the least unexplained. */
    public SeasonalPattern pattern(boolean isMultiplicative) {
        // A longer period's moving average is smoother, and leaves more to explain, so all are judged on the changes.
        SeasonalPattern best = SeasonalPattern.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int period : periods) {
            SeasonalPattern pattern = SeasonalPattern.of(this, period, isMultiplicative);
            double roughness = periods.size() == 1 ? 0 : roughnessWithout(pattern);
            if (pattern.period() > 1 && roughness < least) {
                best = pattern;
                least = roughness;
            }
        }
        return best;
    }

    private double roughnessWithout(SeasonalPattern pattern) {
        int lag = Math.max(1, periods.get(0) / 4);
        double squares = 0;
        for (int index = lag; index < values.length; index++) {
            long step = firstStep + index;
            double error = values[index] - pattern.seasoned(pattern.adjusted(values[index - lag], step - lag), step);
            squares += Double.isNaN(error) ? 0 : error * error;
        }
        // Akaike's final prediction error, which charges for the indices.
        return squares * (values.length + pattern.period()) / Math.max(1, values.length - pattern.period());
    }

    /** The moving average over a period around each step; NaN near the ends. */
    double[] centredMeans(int period) {
        double[] sums = new double[values.length + 1];
        int[] counts = new int[values.length + 1];
        for (int index = 0; index < values.length; index++) {
            boolean isPresent = !Double.isNaN(values[index]);
            sums[index + 1] = sums[index] + (isPresent ? values[index] : 0);
            counts[index + 1] = counts[index] + (isPresent ? 1 : 0);
        }
        double[] means = new double[values.length];
        Arrays.fill(means, Double.NaN);
        for (int index = period / 2; index < values.length - period / 2; index++) {
            // An even period has two spans that are equally central, and an odd one has the same span twice.
            int early = index - period / 2;
            int late = index - (period - 1) / 2;
            int count = counts[early + period] - counts[early] + counts[late + period] - counts[late];
            if (count >= 2 * MIN_PRESENT * period) {
                means[index] = (sums[early + period] - sums[early] + sums[late + period] - sums[late]) / count;
            }
        }
        return means;
    }

    /** The values without their season. */
    public double[] adjusted(SeasonalPattern pattern) {
        double[] adjusted = new double[values.length];
        Arrays.setAll(adjusted, index -> pattern.adjusted(values[index], firstStep + index));
        return adjusted;
    }
}
