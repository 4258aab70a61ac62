package faircast.models.trees;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.models.features.tabular.ShardReader;
import faircast.models.features.tabular.TabularFeatures;
import faircast.models.features.tabular.TabularSpec;
import faircast.models.features.tabular.Target;
import org.jspecify.annotations.Nullable;

/** Serves the mean of the fitted forests. */
final class TreesPredictor implements Model {
    private final TabularSpec spec;
    private final Forests fitted;
    private final TabularFeatures features;
    private final float[] row;
    private final byte[] bins;
    private final float[] forecast = new float[Tree.OUTPUTS];
    private @Nullable ShardReader reader;

    TreesPredictor(Panel panel, TabularSpec spec, Forests fitted) {
        this.spec = spec;
        this.fitted = fitted;
        this.features = new TabularFeatures(spec, panel.grid().size());
        this.row = new float[fitted.bins().cuts().size()];
        this.bins = new byte[row.length + 1];
    }

    @Override
    public void forecast(History history, Quantiles out) {
        if (reader == null || !reader.suits(history)) {
            reader = new ShardReader(history, spec);
        }
        Target target = reader.at(history);
        for (int series = 0; series < history.seriesCount(); series++) {
            if (target.moveTo(series)) {
                features.writeOrigin(target, row);
                fitted.bins().write(row, 0, features.originWidth(), bins, 0);
                for (int horizon = 1; horizon <= spec.horizon(); horizon++) {
                    target.lookAhead(horizon);
                    features.writeHorizon(target, row);
                    fitted.bins().write(row, features.originWidth(), row.length, bins, 0);
                    writeQuantiles(target, horizon, out.at(horizon), series * out.levelCount());
                }
            }
        }
    }

    private void writeQuantiles(Target target, int horizon, float[] out, int from) {
        int count = fitted.forests().size();
        double location = 0;
        double lower = 0;
        double upper = 0;
        for (Forest forest : fitted.forests()) {
            forest.forecast(row, bins, horizon, forecast);
            location += (double) forecast[Tree.LOCATION] / count;
            lower += forecast[Tree.LOWER_SCALE] / count;
            upper += forecast[Tree.UPPER_SCALE] / count;
        }
        // Training rows all start from a value at their origin. An older one is that many more steps from its outcome.
        double staleness = Math.sqrt((double) (horizon + target.age()) / horizon);
        lower *= staleness;
        upper *= staleness;
        double[] shape = fitted.shape();
        for (int level = 0; level < shape.length; level++) {
            out[from + level] = (float) target.valueAt(location + shape[level] * (shape[level] < 0 ? lower : upper));
        }
    }
}
