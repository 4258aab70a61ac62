package faircast.core.panel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * The weight of each quantile in a forecast's mean, which is the integral of its quantile function.
 *
 * <p>That function is taken to be straight between the levels when drawn against their normal scores {@code z}, and to go
 * on straight beyond the outermost. So a normal forecast's mean is exact, whatever the levels.
 *
 * <pre>
 * mean = q[0] - slope[0] * z[0] + sum over inner levels j of (slope[j] - slope[j - 1]) * E[max(Z - z[j], 0)]
 * </pre>
 */
final class MeanWeights {
    private MeanWeights() {}

    static double[] of(double[] levels) {
        NormalDistribution normal = new NormalDistribution();
        double[] scores =
                Arrays.stream(levels).map(normal::inverseCumulativeProbability).toArray();
        double[] beyond = IntStream.range(0, levels.length)
                .mapToDouble(level -> normal.density(scores[level]) - scores[level] * (1 - levels[level]))
                .toArray();
        // The first piece goes on below its level, and the last above its own.
        beyond[levels.length - 1] = 0;
        beyond[0] = -scores[0];
        double[] weights = new double[levels.length];
        weights[0] = 1;
        for (int level = 1; level < levels.length; level++) {
            double share = (beyond[level - 1] - beyond[level]) / (scores[level] - scores[level - 1]);
            weights[level - 1] -= share;
            weights[level] += share;
        }
        return weights;
    }
}
