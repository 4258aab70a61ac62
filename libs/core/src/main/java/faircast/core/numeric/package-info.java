/** Arithmetic on quantiles that several stages share. */
@NullMarked
package faircast.core.numeric;

import org.jspecify.annotations.NullMarked;
