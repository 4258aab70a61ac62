package faircast.models.trees;

import java.util.SplittableRandom;

/** The logistic distribution that is closest to the standard normal one. It has closed forms, and heavier tails. */
final class Logistic {
    private static final double STEEPNESS = 1.7;

    /** The mean distance from its centre. */
    static final double MEAN_SIZE = StrictMath.log(4) / STEEPNESS;

    private Logistic() {}

    static double quantile(double level) {
        return StrictMath.log(level / (1 - level)) / STEEPNESS;
    }

    static double drawBelow(double bound, SplittableRandom random) {
        double level = random.nextDouble() / (1 + StrictMath.exp(-STEEPNESS * bound));
        return level > 0 ? quantile(level) : bound;
    }
}
