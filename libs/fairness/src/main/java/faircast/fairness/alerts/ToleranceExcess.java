package faircast.fairness.alerts;

/**
 * How far one window's figure exceeds its tolerance.
 *
 * @param over how far it is above the upper bound; zero or less if it is not
 * @param under how far it is below the lower bound
 * @param details the alert to publish if it fires; its evidence is also used if it resolves
 */
record ToleranceExcess(double over, double under, double tolerance, CusumParameters cusum, AlertDetails details) {
    /**
     * The parameters of a {@link CusumDetector}, in the figure's units.
     *
     * @param allowance the part of each window's excess that does not count
     * @param maxPerWindow the most that one window length counts for, so that no single shock decides
     * @param threshold the excess, summed over window lengths, at which an alert fires
     */
    record CusumParameters(double allowance, double maxPerWindow, double threshold) {
        /** Can keep an alert firing, and cannot start one. */
        static final CusumParameters NEVER_FIRES =
                new CusumParameters(Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);

        /** Adds to the sum as before, and does not fire on this report. */
        CusumParameters withheld() {
            return new CusumParameters(allowance, maxPerWindow, Double.POSITIVE_INFINITY);
        }
    }

    /** For a figure that should stay within a tolerance of zero. */
    static ToleranceExcess around(double figure, double tolerance, CusumParameters cusum, AlertDetails details) {
        return new ToleranceExcess(figure - tolerance, -figure - tolerance, tolerance, cusum, details);
    }

    /** The excess above the upper bound for side 1, and below the lower for side -1. */
    double beyond(int side) {
        return side > 0 ? over : under;
    }

    /** What this window adds to the cumulative sum of one side; negative if the excess is under the allowance. */
    double weight(int side) {
        return Math.min(cusum.maxPerWindow(), beyond(side) - cusum.allowance());
    }

    /** Whether the figure is back inside a bound by a quarter of the tolerance. */
    boolean isWellWithin(int side) {
        return beyond(side) <= -tolerance / 4;
    }
}
