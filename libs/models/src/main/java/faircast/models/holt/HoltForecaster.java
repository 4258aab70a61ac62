package faircast.models.holt;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.models.point.PointForecaster;

/** Runs a trend for each series of a shard. */
record HoltForecaster(HoltTrends trends) implements PointForecaster {
    private static final int MEMORY = 512;

    @Override
    public void learn(History history, int[] positions) {
        long origin = history.origin();
        trends.reserve(history.seriesCount());
        double[] values = history.valuesAt(history.length() - 1);
        for (int series : positions) {
            trends.update(series, origin, values[series]);
        }
    }

    @Override
    public void forecast(History history, int[] positions, double[][] out) {
        long origin = history.origin();
        for (int series : positions) {
            double first = trends.forecast(series, origin, 1);
            double slope = trends.forecast(series, origin, 2) - first;
            for (int h = 0; h < out.length; h++) {
                out[h][series] = first + h * slope;
            }
        }
    }

    @Override
    public int replaySteps() {
        return MEMORY;
    }

    @Override
    public void forget(int series) {
        trends.forget(series);
    }

    @Override
    public void save(StateWriter out) {
        trends.save(out);
    }

    @Override
    public void restore(StateReader in) {
        trends.restore(in);
    }
}
