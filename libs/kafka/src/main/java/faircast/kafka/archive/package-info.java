/** Past forecasts: which are kept, and their records. */
@NullMarked
package faircast.kafka.archive;

import org.jspecify.annotations.NullMarked;
