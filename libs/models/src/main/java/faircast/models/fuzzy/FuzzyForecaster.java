package faircast.models.fuzzy;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.models.lastvalue.NaiveForecaster;
import faircast.models.point.PointForecaster;
import java.util.SortedMap;
import java.util.TreeMap;

/** Learns each series' relations one step at a time, and follows them ahead. */
final class FuzzyForecaster implements PointForecaster {
    private final FuzzySettings settings;
    private final NaiveForecaster newest = new NaiveForecaster();
    private final SortedMap<Integer, Relations> learned = new TreeMap<>();

    FuzzyForecaster(FuzzySettings settings) {
        this.settings = settings;
    }

    @Override
    public void learn(History history, int[] positions) {
        newest.learn(history, positions);
        double[] now = history.values(history.origin());
        double[] before = history.values(history.origin() - 1);
        double[] earlier = history.values(history.origin() - 2);
        for (int series : positions) {
            double variation = now[series] - before[series];
            Relations relations = learned.get(series);
            if (relations == null || outgrows(variation, relations.universe())) {
                learned.put(series, settings.fit(history, series));
            } else {
                relations.add(before[series] - earlier[series], variation);
            }
        }
    }

    /** A record change widens a universe that was taken from the history, and so moves every set. */
    private boolean outgrows(double variation, Universe universe) {
        return settings.universe().isEmpty() && !Double.isNaN(variation) && !universe.holds(variation);
    }

    /** Past the first step, each forecast variation stands in for the observed one. */
    @Override
    public void forecast(History history, int[] positions, double[][] out) {
        double[] starts = newest.values(history);
        double[] now = history.values(history.origin());
        double[] before = history.values(history.origin() - 1);
        for (int series : positions) {
            Relations relations = learned.get(series);
            double value = starts[series];
            double variation = now[series] - before[series];
            for (double[] row : out) {
                if (relations != null && !Double.isNaN(variation)) {
                    variation = relations.after(variation);
                    value += variation;
                }
                row[series] = value;
            }
        }
    }

    @Override
    public int replaySteps() {
        return newest.replaySteps();
    }

    @Override
    public void forget(int series) {
        newest.forget(series);
        learned.remove(series);
    }

    @Override
    public void save(StateWriter out) {
        newest.save(out);
        out.writeInts(learned.keySet().stream().mapToInt(Integer::intValue).toArray());
        learned.values().forEach(relations -> relations.save(out));
    }

    @Override
    public void restore(StateReader in) {
        newest.restore(in);
        for (int series : in.readInts()) {
            learned.put(series, Relations.restore(in));
        }
    }
}
