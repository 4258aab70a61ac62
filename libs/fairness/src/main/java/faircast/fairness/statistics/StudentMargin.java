package faircast.fairness.statistics;

import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The 97.5% quantile of Student's t, by Newton's method from the Cornish-Fisher expansion. A report of many groups needs
 * hundreds of them, and a general solver took about half its time.
 */
final class StudentMargin {
    private static final double LEVEL = 0.975;
    private static final double NORMAL = 1.959963984540054;

    /** The error that is left is about the square of the last step. */
    private static final double LAST_STEP = 1e-6;

    private static final int MAX_STEPS = 50;

    private StudentMargin() {}

    static double of(double freedom) {
        double square = NORMAL * NORMAL;
        double first = (square + 1) / 4;
        double second = (5 * square * square + 16 * square + 3) / 96;
        double quantile = NORMAL * (1 + first / freedom + second / (freedom * freedom));
        TDistribution student = new TDistribution(freedom);
        double step = 1;
        for (int i = 0; i < MAX_STEPS && Math.abs(step) > LAST_STEP; i++) {
            step = (LEVEL - student.cumulativeProbability(quantile)) / student.density(quantile);
            quantile += step;
        }
        return quantile;
    }
}
