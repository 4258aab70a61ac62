package faircast.fairness.alerts;

/**
 * How noisy one kind of figure is taken to be, and how much evidence outweighs that.
 *
 * <p>As in a likelihood ratio, the evidence needed grows with the variance between windows. The constants were chosen
 * on simulated errors, to keep false alerts rare while a doubled error is still found within three window lengths.
 *
 * @param assumed the deviation between windows until it has been measured
 * @param mostDeviations how many deviations one window length can count for
 * @param least the evidence needed even where there is no noise
 * @param perVariance the further evidence needed for each unit of variance
 */
record Noise(double assumed, double mostDeviations, double least, double perVariance) {
    /** The logarithm of a group's AER, against 0. */
    static final Noise GAP = new Noise(0.2, 1.25, 0.32, 3);

    /** A logarithm against its own usual value, which is itself an estimate. */
    static final Noise DRIFT = new Noise(0.2, 1.5, 0.27, 10);

    /** A share of outcomes. */
    static final Noise COVERAGE = new Noise(0.07, 1.5, 0.08, 52);

    double deviation(Baseline past) {
        return past.deviation(assumed);
    }

    ToleranceExcess.Burden burden(Baseline past, double allowance) {
        double deviation = deviation(past);
        return new ToleranceExcess.Burden(
                allowance, mostDeviations * Math.max(assumed, deviation), least + perVariance * deviation * deviation);
    }
}
