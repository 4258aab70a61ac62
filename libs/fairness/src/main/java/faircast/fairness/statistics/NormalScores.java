package faircast.fairness.statistics;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.ranking.NaturalRanking;

/**
 * Van der Waerden's scores: each value's rank, as the quantile of a normal distribution. A sum of them is close to
 * normal however skewed the values are, so that one wild series cannot make a slice.
 */
public final class NormalScores {
    private NormalScores() {}

    /** They have mean 0 and variance 1, or are all 0 if the values are alike. Ties share their mean rank. */
    public static double[] of(double[] values) {
        if (values.length == 0) {
            return values;
        }
        NormalDistribution normal = new NormalDistribution();
        double[] scores = Arrays.stream(new NaturalRanking().rank(values))
                .map(rank -> normal.inverseCumulativeProbability(rank / (values.length + 1)))
                .toArray();
        double mean = StatUtils.mean(scores);
        double deviation = Math.sqrt(StatUtils.populationVariance(scores));
        return Arrays.stream(scores)
                .map(score -> deviation > 1e-9 ? (score - mean) / deviation : 0)
                .toArray();
    }
}
