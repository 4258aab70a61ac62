/** Bottom-up reconciliation: forecasts of a hierarchy's aggregates from those of its series. */
@NullMarked
package faircast.core.hierarchy;

import org.jspecify.annotations.NullMarked;
