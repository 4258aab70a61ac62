package faircast.fairness.alerts;

/**
 * The noise that is assumed for one kind of figure, and the CUSUM parameters that follow from it.
 *
 * <p>As in a likelihood ratio, the threshold is in proportion to the evidence needed, and grows with the variance
 * between windows. The constants were chosen on
 * simulated errors, to keep false alerts rare while a doubled error is still found within three window lengths.
 *
 * @param assumed the deviation between windows until it has been measured
 * @param maxDeviations the cap on what one window length adds to the sum, in deviations
 * @param minThreshold the threshold for each unit of evidence, where there is no noise
 * @param perVariance what that rises by for each unit of variance
 */
record NoiseModel(double assumed, double maxDeviations, double minThreshold, double perVariance) {
    /** The logarithm of a group's AER, against 0. */
    static final NoiseModel GAP = new NoiseModel(0.2, 1.7, 0.07, 0.72);

    /** A logarithm against its own usual value, which is itself an estimate. */
    static final NoiseModel DRIFT = new NoiseModel(0.2, 1.5, 0.042, 1.6);

    /** The same for the spread of error between series. */
    static final NoiseModel SPREAD = new NoiseModel(0.2, 1.5, 0.054, 2);

    /** A share of outcomes. */
    static final NoiseModel COVERAGE = new NoiseModel(0.07, 1.5, 0.0125, 8);

    double deviation(Baseline past) {
        return past.deviation(assumed);
    }

    ToleranceExcess.CusumParameters cusum(Baseline past, double allowance, EvidenceNeeded needed) {
        double deviation = deviation(past);
        return new ToleranceExcess.CusumParameters(
                allowance,
                maxDeviations * Math.max(assumed, deviation),
                needed.logRatio() * (minThreshold + perVariance * deviation * deviation));
    }
}
