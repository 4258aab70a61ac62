/**
 * What a forecasting model implements, and what it gives.
 *
 * <p>A {@link faircast.core.model.ModelType} names a kind of model and makes its {@link faircast.core.model.Model}s,
 * one for each shard. {@link faircast.core.model.Models} is the registry of types that the engine, the services and a
 * backtest are given. A type is shared between threads, so it keeps no state; a model is used by one thread at a time.
 */
@NullMarked
package faircast.core.model;

import org.jspecify.annotations.NullMarked;
