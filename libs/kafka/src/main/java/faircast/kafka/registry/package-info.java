/**
 * Access to a schema registry with Confluent's REST API. {@link faircast.kafka.registry.SchemaRegistry} maps Avro
 * schemas to the ids that records carry, and back. A cluster has one already; implement it to use a client of your own,
 * or to test without a server.
 *
 * <p>An implementation must be thread-safe, and throws {@link faircast.kafka.registry.RegistryUnavailableException}
 * when the call should be retried. The other classes here are not public API.
 */
@NullMarked
package faircast.kafka.registry;

import org.jspecify.annotations.NullMarked;
