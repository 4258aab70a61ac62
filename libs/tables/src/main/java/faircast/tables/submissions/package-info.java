/** Reads anyone's quantile forecasts: our forecasts files, and hubverse submissions and whole hubs as they are. */
@NullMarked
package faircast.tables.submissions;

import org.jspecify.annotations.NullMarked;
