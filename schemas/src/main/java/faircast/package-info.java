/**
 * The records of Faircast's topics, generated from their Avro schemas. Producers write an {@link faircast.Observation}.
 * Consumers read a {@link faircast.Forecast}, {@link faircast.FairnessReport}, {@link faircast.Alert} or
 * {@link faircast.Reject}. Make a record with its {@code newBuilder()}, which fills in the defaults; docs/topics.md
 * gives each topic's key and retention.
 *
 * <p>Records and builders are mutable and not thread-safe.
 */
package faircast;
