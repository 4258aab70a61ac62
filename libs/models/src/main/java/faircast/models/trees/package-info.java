/** Boosted trees across the panel. */
@NullMarked
package faircast.models.trees;

import org.jspecify.annotations.NullMarked;
