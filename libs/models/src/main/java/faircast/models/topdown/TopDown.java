package faircast.models.topdown;

import faircast.core.InputException;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Hierarchy;
import faircast.core.panel.Panel;
import faircast.models.holt.Holt;
import faircast.models.point.PointForecaster;
import faircast.models.point.ResidualQuantiles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The aggregate models of Zhang, "The Impact of Fair Aggregation on Forecast Accuracy and Fairness": groups of series
 * are forecast whole and then split. The groups are formed anew at each step; without a hierarchy there is only one.
 */
public final class TopDown implements ModelType.Simple {
    @Override
    public String name() {
        return "top-down";
    }

    @Override
    public void check(Panel panel) {
        new Holt().check(panel);
        if (fairHierarchy(panel)
                .filter(fair -> fair.mu() > 0 && fair.attribute().isEmpty())
                .isPresent()) {
            throw new InputException("hierarchy.mu weighs the disparity in an attribute;"
                    + " name the column that counts it with hierarchy.attribute, or set hierarchy.mu: 0");
        }
    }

    @Override
    public Model create(Panel panel) {
        return new ResidualQuantiles(panel, new TopDownForecaster());
    }

    private static Optional<Hierarchy> fairHierarchy(Panel panel) {
        return panel.hierarchy().filter(hierarchy -> hierarchy.aggregation() == Hierarchy.Aggregation.FAIR);
    }

    private static final class TopDownForecaster implements PointForecaster {
        /** The forecaster keeps no state, so a replay only has to rebuild the errors behind its quantiles. */
        private static final int MEMORY = 32;

        @Override
        public void forecast(History history, int[] positions, double[][] out) {
            FilledHistory filled = new FilledHistory(history);
            List<List<Integer>> groups = fairHierarchy(history.panel())
                    .map(fair -> new FairAggregation(filled)
                            .cluster(fair.mu(), fair.maxSize())
                            .groups())
                    .orElseGet(filled::standardGroups);
            double[][] forecasts = filled.forecastThrough(groups);
            double[] byPosition = new double[history.seriesCount()];
            Arrays.fill(byPosition, Double.NaN);
            for (int h = 0; h < out.length; h++) {
                for (int series = 0; series < filled.count(); series++) {
                    byPosition[filled.positionOf(series)] = forecasts[series][h];
                }
                for (int position : positions) {
                    out[h][position] = byPosition[position];
                }
            }
        }

        @Override
        public int replaySteps() {
            return MEMORY;
        }
    }
}
