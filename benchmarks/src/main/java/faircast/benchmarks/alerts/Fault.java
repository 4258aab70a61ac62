package faircast.benchmarks.alerts;

import faircast.fairness.alerts.Alert;

/** What can go wrong for a simulated group. */
enum Fault {
    /** Its errors and its intervals are twice as wide. */
    DOUBLED(2, 0, Alert.Kind.ERROR_PARITY),
    /** Its forecasts are 30% too low. */
    LOW(1, 0.3, Alert.Kind.BIAS_PARITY);

    final double factor;
    final double shortfall;
    final Alert.Kind foundBy;

    Fault(double factor, double shortfall, Alert.Kind foundBy) {
        this.factor = factor;
        this.shortfall = shortfall;
        this.foundBy = foundBy;
    }
}
