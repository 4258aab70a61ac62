/**
 * The forecasting models that come with Faircast. Pass {@link faircast.models.ShippedModels#MODELS} to
 * {@link faircast.core.engine.Engine#start}; a panel's {@code model} setting then picks among them by name. Each model
 * is implemented in a package below this one.
 *
 * <p>The list is immutable, and engines on different threads may share it.
 */
@NullMarked
package faircast.models;

import org.jspecify.annotations.NullMarked;
