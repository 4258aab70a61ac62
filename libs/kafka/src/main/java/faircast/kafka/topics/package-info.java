/** How Faircast's topics, and those of Kafka Streams, are fitted to somebody else's cluster. */
@NullMarked
package faircast.kafka.topics;

import org.jspecify.annotations.NullMarked;
