package faircast.models.lastvalue;

import faircast.core.history.History;
import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.models.point.PointForecaster;
import java.util.BitSet;

/** Each series' newest value, at every horizon. */
public final class NaiveForecaster implements PointForecaster {
    /** As long as a series can go without a value and still be live. */
    private static final int MAX_STEPS_BACK = 2_048;

    private final SeriesTable table = SeriesTable.filled(1, Double.NaN);

    /** A replay starts at a recent step, and these series' newest values may be older. */
    private final BitSet forgotten = new BitSet();

    @Override
    public void learn(History history, int[] positions) {
        double[] newest = values(history);
        double[] values = history.valuesAt(history.length() - 1);
        for (int series : positions) {
            if (!Double.isNaN(values[series])) {
                newest[series] = values[series];
            } else if (forgotten.get(series)) {
                newest[series] = newestIn(history, series);
            }
            forgotten.clear(series);
        }
    }

    private static double newestIn(History history, int series) {
        double value = Double.NaN;
        for (int back = 1; back <= Math.min(MAX_STEPS_BACK, history.length()) && Double.isNaN(value); back++) {
            value = history.valueAt(history.length() - back, series);
        }
        return value;
    }

    /** By series; NaN for one that has had no value. */
    public double[] values(History history) {
        return table.cells(history.seriesCount());
    }

    @Override
    public void forecast(History history, int[] positions, double[][] out) {
        double[] newest = values(history);
        for (double[] row : out) {
            for (int series : positions) {
                row[series] = newest[series];
            }
        }
    }

    @Override
    public void forget(int series) {
        table.reset(series);
        forgotten.set(series);
    }

    @Override
    public void save(StateWriter out) {
        table.save(out);
    }

    @Override
    public void restore(StateReader in) {
        table.restore(in);
    }
}
