/** A shard's models, their roles, and the online weights that combine their forecasts. */
@NullMarked
package faircast.core.ensemble;

import org.jspecify.annotations.NullMarked;
