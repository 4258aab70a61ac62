package faircast.core.intake;

/** The two kinds of time, besides that of the readings themselves, that the closing rule consults. */
public interface Clocks {
    /** The time of day, in epoch milliseconds. */
    long wallMillis();

    /**
     * The idle clock, on which silence is measured. It has an arbitrary start and stands still while there is unread
     * input, so that a series does not count as silent while its readings wait to be read.
     */
    long idleMillis();

    /** Whether the idle clock has reached a time. Whoever drives the clock learns from this what is being waited for. */
    default boolean hasIdledUntil(long millis) {
        return idleMillis() >= millis;
    }
}
