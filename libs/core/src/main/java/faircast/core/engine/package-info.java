/**
 * The forecasting engine of one shard. Start from {@link faircast.core.engine.Engine}.
 *
 * <p>Each step runs through the same stages: settle the forecasts that waited for it, let the models, the ensemble's
 * weights and the calibration learn, forecast, calibrate, and sum a hierarchy's aggregates. The engine has no threads,
 * clock or randomness, and is used by one thread at a time.
 */
@NullMarked
package faircast.core.engine;

import org.jspecify.annotations.NullMarked;
