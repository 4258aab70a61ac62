package faircast.fairness.alerts;

/**
 * Where one window's figure stands against its tolerance.
 *
 * @param over how far it is above the upper bound; zero or less if it is not
 * @param under how far it is below the lower bound
 * @param finding what to say if it fires, and the evidence if it resolves
 */
record ToleranceExcess(double over, double under, double tolerance, Burden burden, Finding finding) {
    /**
     * What it takes to tell a figure from noise, in the figure's units.
     *
     * @param allowance the part of each window's excess that does not count
     * @param mostPerWindow the most that one window length counts for, so that no single shock decides
     * @param needed the excess, summed over window lengths, at which an alert fires
     */
    record Burden(double allowance, double mostPerWindow, double needed) {
        /** Can keep an alert firing, and cannot start one. */
        static final Burden UNMEETABLE = new Burden(Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
    }

    /** For a figure that should stay within a tolerance of zero. */
    static ToleranceExcess around(double figure, double tolerance, Burden burden, Finding finding) {
        return new ToleranceExcess(figure - tolerance, -figure - tolerance, tolerance, burden, finding);
    }

    /** The excess above the upper bound for side 1, and below the lower for side -1. */
    private double excess(int side) {
        return side > 0 ? over : under;
    }

    /** What this window adds to the case that the figure is beyond a bound; negative if it speaks against. */
    double weight(int side) {
        return Math.min(burden.mostPerWindow(), excess(side) - burden.allowance());
    }

    /** Whether the figure is back inside a bound by a quarter of the tolerance. */
    boolean isCalm(int side) {
        return excess(side) <= -tolerance / 4;
    }
}
