package faircast.models.trees;

import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.models.features.tabular.ShardReader;
import faircast.models.features.tabular.TabularFeatures;
import faircast.models.features.tabular.TabularSpec;
import faircast.models.features.tabular.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serves the mean of the fitted forests, to a block of series at a time. */
final class TreesPredictor implements Model {
    private final TabularSpec spec;
    private final List<BitSlicedForest> forests;
    private final double[] shape;
    private final TabularFeatures features;
    private final RowBlock block;
    private final float[] row;
    private final double[] sums = new double[RowBlock.MAX_ROWS * Tree.OUTPUTS];
    private @Nullable ShardReader reader;

    TreesPredictor(Panel panel, TabularSpec spec, Forests fitted) {
        this.spec = spec;
        this.forests = fitted.forests().stream().map(BitSlicedForest::new).toList();
        this.shape = fitted.shape();
        this.features = new TabularFeatures(spec, panel.grid().size());
        this.block = new RowBlock(fitted.bins());
        this.row = new float[fitted.bins().cuts().size()];
    }

    @Override
    public void forecast(History history, Quantiles out) {
        if (reader == null || !reader.suits(history)) {
            reader = new ShardReader(history, spec);
        }
        Target target = reader.at(history);
        List<Target> targets = new ArrayList<>();
        for (int series = 0; series < history.seriesCount(); series++) {
            if (target.moveTo(series)) {
                features.writeOrigin(target, row);
                block.set(targets.size(), row, 0, features.originWidth());
                targets.add(target);
                target = target.another();
            }
            if (targets.size() == RowBlock.MAX_ROWS || series == history.seriesCount() - 1) {
                forecast(targets, out);
                targets.clear();
            }
        }
    }

    private void forecast(List<Target> targets, Quantiles out) {
        block.answer(targets.size(), 0, features.originWidth());
        for (int horizon = 1; horizon <= spec.horizon(); horizon++) {
            for (int index = 0; index < targets.size(); index++) {
                targets.get(index).lookAhead(horizon);
                features.writeHorizon(targets.get(index), row);
                block.set(index, row, features.originWidth(), row.length);
            }
            block.answer(targets.size(), features.originWidth(), row.length);
            Arrays.fill(sums, 0);
            for (BitSlicedForest forest : forests) {
                forest.addForecasts(block, horizon, sums);
            }
            for (int index = 0; index < targets.size(); index++) {
                writeQuantiles(targets.get(index), index * Tree.OUTPUTS, horizon, out.at(horizon));
            }
        }
    }

    private void writeQuantiles(Target target, int sumsFrom, int horizon, float[] out) {
        // Training rows all start from a value at their origin. An older one is that many more steps from its outcome.
        double staleness = Math.sqrt((double) (horizon + target.age()) / horizon);
        double location = sums[sumsFrom + Tree.LOCATION] / forests.size();
        double lower = sums[sumsFrom + Tree.LOWER_SCALE] / forests.size() * staleness;
        double upper = sums[sumsFrom + Tree.UPPER_SCALE] / forests.size() * staleness;
        for (int level = 0; level < shape.length; level++) {
            out[target.series() * shape.length + level] =
                    (float) target.valueAt(location + shape[level] * (shape[level] < 0 ? lower : upper));
        }
    }
}
