package faircast.fairness.alerts;

/**
 * Where one window's figure stands against its tolerance.
 *
 * @param over how far it is above the upper bound; zero or less if it is not
 * @param under how far it is below the lower bound
 * @param details what to say if it fires, and the evidence if it resolves
 */
record ToleranceExcess(double over, double under, double tolerance, CusumParameters cusum, AlertDetails details) {
    /**
     * What it takes to tell a figure from noise, in the figure's units.
     *
     * @param allowance the part of each window's excess that does not count
     * @param maxPerWindow the most that one window length counts for, so that no single shock decides
     * @param threshold the excess, summed over window lengths, at which an alert fires
     */
    record CusumParameters(double allowance, double maxPerWindow, double threshold) {
        /** Can keep an alert firing, and cannot start one. */
        static final CusumParameters NEVER_FIRES =
                new CusumParameters(Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
    }

    /** For a figure that should stay within a tolerance of zero. */
    static ToleranceExcess around(double figure, double tolerance, CusumParameters cusum, AlertDetails details) {
        return new ToleranceExcess(figure - tolerance, -figure - tolerance, tolerance, cusum, details);
    }

    /** The excess above the upper bound for side 1, and below the lower for side -1. */
    private double beyond(int side) {
        return side > 0 ? over : under;
    }

    /** What this window adds to the case that the figure is beyond a bound; negative if it speaks against. */
    double weight(int side) {
        return Math.min(cusum.maxPerWindow(), beyond(side) - cusum.allowance());
    }

    /** Whether the figure is back inside a bound by a quarter of the tolerance. */
    boolean isWellWithin(int side) {
        return beyond(side) <= -tolerance / 4;
    }
}
