package faircast.core.intake;

/**
 * When a reading arrived.
 *
 * @param millis on the {@linkplain Clocks#idleMillis idle clock}, which stands still in a backlog
 * @param order how many readings had arrived before it since the last start
 */
record Arrival(long millis, long order) {}
