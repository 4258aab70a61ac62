/** How an interval is widened or narrowed, for the stages that do so. */
@NullMarked
package faircast.core.stretch;

import org.jspecify.annotations.NullMarked;
