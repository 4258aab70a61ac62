/** Ranks models that need not have made the same forecasts, pair by pair, as forecast hubs do. */
@NullMarked
package faircast.backtest.ranking;

import org.jspecify.annotations.NullMarked;
