/** Holds a step's values in few bytes, and gives them back bit for bit. Start at {@link faircast.core.packing.Column}. */
@NullMarked
package faircast.core.packing;

import org.jspecify.annotations.NullMarked;
