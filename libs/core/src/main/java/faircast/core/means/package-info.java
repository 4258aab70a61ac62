/** Each forecast's mean, beside its quantiles. */
@NullMarked
package faircast.core.means;

import org.jspecify.annotations.NullMarked;
