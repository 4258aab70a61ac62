/** Quantiles for models that give only medians. */
@NullMarked
package faircast.models.point;

import org.jspecify.annotations.NullMarked;
