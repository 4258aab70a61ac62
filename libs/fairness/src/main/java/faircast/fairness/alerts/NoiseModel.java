package faircast.fairness.alerts;

/**
 * The noise that is assumed for one kind of figure, and the CUSUM parameters that follow from it.
 *
 * <p>As in a likelihood ratio, the threshold grows with the variance between windows. The constants were chosen on
 * simulated errors, to keep false alerts rare while a doubled error is still found within three window lengths.
 *
 * @param assumed the deviation between windows until it has been measured
 * @param maxDeviations the cap on what one window length adds to the sum, in deviations
 * @param minThreshold the threshold where there is no noise
 * @param perVariance what the threshold rises by for each unit of variance
 */
record NoiseModel(double assumed, double maxDeviations, double minThreshold, double perVariance) {
    /** The logarithm of a group's AER, against 0. */
    static final NoiseModel GAP = new NoiseModel(0.2, 1.25, 0.32, 3);

    /** A logarithm against its own usual value, which is itself an estimate. */
    static final NoiseModel DRIFT = new NoiseModel(0.2, 1.5, 0.27, 10);

    /** A share of outcomes. */
    static final NoiseModel COVERAGE = new NoiseModel(0.07, 1.5, 0.08, 52);

    double deviation(Baseline past) {
        return past.deviation(assumed);
    }

    ToleranceExcess.CusumParameters cusum(Baseline past, double allowance) {
        double deviation = deviation(past);
        return new ToleranceExcess.CusumParameters(
                allowance,
                maxDeviations * Math.max(assumed, deviation),
                minThreshold + perVariance * deviation * deviation);
    }
}
