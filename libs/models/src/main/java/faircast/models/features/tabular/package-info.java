/**
 * Features for a learner that takes one row for each series, origin and horizon, as boosted trees do.
 *
 * <p>A {@link faircast.models.features.tabular.TabularSpec} is chosen on the training data. A {@link
 * faircast.models.features.tabular.ShardReader} moves through a shard's origins, and gives a {@link
 * faircast.models.features.tabular.Target} cursor at each. {@link faircast.models.features.tabular.TabularFeatures}
 * declares the columns. A reader is only ever given the history as it stood at the origin, in training too.
 */
@NullMarked
package faircast.models.features.tabular;

import org.jspecify.annotations.NullMarked;
