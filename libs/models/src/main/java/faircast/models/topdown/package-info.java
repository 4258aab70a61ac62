/**
 * Zhang's top-down forecasts: Holt on aggregates, split by historical proportions, through the standard grouping or
 * fair aggregation.
 */
@NullMarked
package faircast.models.topdown;

import org.jspecify.annotations.NullMarked;
