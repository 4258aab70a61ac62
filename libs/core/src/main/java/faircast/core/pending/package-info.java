/** Holds what was forecast until the step that it was for has closed. */
@NullMarked
package faircast.core.pending;

import org.jspecify.annotations.NullMarked;
