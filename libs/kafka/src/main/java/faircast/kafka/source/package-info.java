/** A panel's source: a topic of the user's own, and how its records become observations. */
@NullMarked
package faircast.kafka.source;

import org.jspecify.annotations.NullMarked;
