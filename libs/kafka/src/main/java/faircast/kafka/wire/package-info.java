/**
 * Faircast's topics, and their records in Avro with Confluent's framing. Get a {@link faircast.kafka.wire.Wire} from
 * {@link faircast.kafka.cluster.Cluster#wire()}, and ask it for the {@link faircast.kafka.wire.AvroCodec} of a
 * {@link faircast.kafka.wire.Topic}. Decoding a malformed record throws {@link faircast.kafka.wire.BadRecordException}.
 *
 * <p>An {@code AvroCodec} is thread-safe. Making one, or decoding a record whose schema is new to it, may block on the
 * schema registry. Only the classes that docs/library.md lists are public API.
 */
@NullMarked
package faircast.kafka.wire;

import org.jspecify.annotations.NullMarked;
