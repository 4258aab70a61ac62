/** Exponential smoothing with a damped trend and a season. */
@NullMarked
package faircast.models.ets;

import org.jspecify.annotations.NullMarked;
