/**
 * The definition of a panel: series that share a time grid, a model and an audit. Start from
 * {@link faircast.core.panel.Panel#of(String...)}, which validates settings and fills in defaults. A
 * {@link faircast.core.panel.Catalog} gives the series their attributes, from which {@link faircast.core.panel.Groups},
 * each {@link faircast.core.panel.NamedGrouping}, {@link faircast.core.panel.Hierarchy} and {@link faircast.core.panel.Sharding} place each one.
 * {@link faircast.core.panel.Levels} are the quantile levels to forecast.
 *
 * <p>These types are immutable values, which threads may share.
 */
@NullMarked
package faircast.core.panel;

import org.jspecify.annotations.NullMarked;
