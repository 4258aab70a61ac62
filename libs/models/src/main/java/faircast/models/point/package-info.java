/**
 * The short way to write a model: forecast one number for each series and horizon, and get quantiles from its errors.
 *
 * <p>Implement {@link faircast.models.point.PointForecaster}, and wrap it in {@link
 * faircast.models.point.ResidualQuantiles}. This model carries the newest step's values forward:
 *
 * <pre>{@code
 * public final class CarryForward implements ModelType.Simple {
 *     public String name() {
 *         return "carry-forward";
 *     }
 *
 *     public Model create(Panel panel) {
 *         return new ResidualQuantiles(panel, (history, series, out) -> {
 *             double[] newest = history.values(history.origin());
 *             for (double[] row : out) {
 *                 for (int position : series) {
 *                     row[position] = newest[position];
 *                 }
 *             }
 *         });
 *     }
 * }
 * }</pre>
 *
 * <p>A model that has a distribution of its own implements {@link faircast.core.model.Model} instead.
 */
@NullMarked
package faircast.models.point;

import org.jspecify.annotations.NullMarked;
