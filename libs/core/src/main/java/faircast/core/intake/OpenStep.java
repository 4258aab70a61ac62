package faircast.core.intake;

/** When an open step's first and latest readings arrived, and how many it holds. */
final class OpenStep {
    final long openedMillis;
    long lastArrivalOrder;
    int readings;
    int distinct;

    OpenStep(Arrival first) {
        this.openedMillis = first.millis();
        this.lastArrivalOrder = first.order();
    }
}
