/** Judges forecasts that were made elsewhere, each model on all of its own. */
@NullMarked
package faircast.backtest.audit;

import org.jspecify.annotations.NullMarked;
