package faircast.core.intake;

/** What the closing rule knows of one input partition. */
final class InputPartition {
    /** The step of its latest reading that was not late. */
    long position = SeriesProgress.NEVER;

    /** When its latest reading arrived, on the idle clock. */
    long lastArrivalMillis;

    /** How many of its live series have yet to report the oldest open step. */
    int awaited;

    InputPartition(long lastArrivalMillis) {
        this.lastArrivalMillis = lastArrivalMillis;
    }
}
