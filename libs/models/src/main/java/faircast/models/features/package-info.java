/**
 * What a trained model is shown of a panel's history, as plain floats. Nothing here depends on libtorch.
 *
 * <ol>
 *   <li>{@link faircast.models.features.FeatureSpec} and {@link faircast.models.features.TrainedSeries} are measured on
 *       the training data, and saved with the model.
 *   <li>{@link faircast.models.features.Features} declares each feature for a spec, and so the layout of a row.
 *   <li>An {@link faircast.models.features.OriginView} is a shard at one origin. For training, {@link
 *       faircast.models.features.WindowSampler} draws them, each with the targets that followed it.
 *   <li>A {@link faircast.models.features.Sample} points at one series of a view, and {@link
 *       faircast.models.features.FeatureRows} writes its row.
 * </ol>
 */
@NullMarked
package faircast.models.features;

import org.jspecify.annotations.NullMarked;
