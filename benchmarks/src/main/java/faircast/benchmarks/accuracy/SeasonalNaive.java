package faircast.benchmarks.accuracy;

import faircast.core.panel.Levels;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The benchmarks' reference for one series: its last season again, with normal errors that add up from season to season.
 *
 * <pre>
 * quantile(h, level) = the same step of the last season + z(level) * rootMeanSquare * sqrt(ceil(h / season))
 * </pre>
 *
 * <p>This gives the WQL that GIFT-Eval and fev-bench publish. The Chronos benchmark publishes a higher one.
 *
 * @param past the values up to the origin, NaN where there is none
 * @param meanAbsolute of the past's changes over a season, which is what MASE divides by; NaN if there is no change
 */
record SeasonalNaive(double[] past, int season, double meanAbsolute, double rootMeanSquare) {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    static SeasonalNaive of(double[] past, int season) {
        double[] changes = IntStream.range(season, past.length)
                .mapToDouble(step -> Math.abs(past[step] - past[step - season]))
                .filter(change -> !Double.isNaN(change))
                .toArray();
        return new SeasonalNaive(
                past,
                season,
                DoubleStream.of(changes).average().orElse(Double.NaN),
                Math.sqrt(DoubleStream.of(changes)
                        .map(change -> change * change)
                        .average()
                        .orElse(0)));
    }

    boolean hasPast() {
        return !Double.isNaN(newestUpTo(past.length - 1));
    }

    /** A gap is filled with the value before it, and a series that is younger than a season repeats its last. */
    Prediction predict(int horizon, Levels levels) {
        double repeated = newestUpTo(past.length - season + (horizon - 1) % season);
        double median = Double.isNaN(repeated) ? newestUpTo(past.length - 1) : repeated;
        int seasons = (horizon - 1) / season + 1;
        double spread = rootMeanSquare * Math.sqrt(seasons);
        return new Prediction(levels, levels.toArray())
                .map(level -> median + spread * NORMAL.inverseCumulativeProbability(level));
    }

    private double newestUpTo(int index) {
        for (int step = index; step >= 0; step--) {
            if (!Double.isNaN(past[step])) {
                return past[step];
            }
        }
        return Double.NaN;
    }
}
