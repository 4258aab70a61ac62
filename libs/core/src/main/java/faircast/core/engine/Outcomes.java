package faircast.core.engine;

import faircast.core.history.History;
import faircast.core.model.Completeness;
import faircast.core.panel.Levels;
import faircast.core.screening.Finding;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What happened at one step of a shard, beside the forecasts that were waiting for it. Aggregates are not in it.
 *
 * <p>Quantiles are single-precision, so compare them with an outcome that has been cast to {@code float}.
 *
 * @param series ids by position, in no particular order
 * @param values by series; NaN where there is no outcome
 * @param due one entry for each horizon that had forecasts, ascending, each covering every series
 * @param findings what screening found at this step; the values are as reported, whatever it found
 * @param completeness of the series whose recent values have been revised, or came late
 */
public record Outcomes(
        long step,
        List<String> series,
        double[] values,
        Levels levels,
        List<Due> due,
        List<Finding> findings,
        List<Completeness> completeness) {
    private static final int FORMAT = 2;

    /** Outcomes of series that have not been revised. */
    public Outcomes(
            long step, List<String> series, double[] values, Levels levels, List<Due> due, List<Finding> findings) {
        this(step, series, values, levels, due, findings, List.of());
    }

    /** Outcomes that were not screened. */
    public Outcomes(long step, List<String> series, double[] values, Levels levels, List<Due> due) {
        this(step, series, values, levels, due, List.of());
    }

    /** The forecasts alone, for {@link Engine#outcomes} to score again should the step be amended. */
    public byte[] dueToBytes() {
        StateWriter out =
                new StateWriter(FORMAT, Float.BYTES * due.size() * (values.length + 1) * (levels.count() + 1));
        out.writeDoubles(levels.toArray());
        out.writeInt(due.size());
        due.forEach(entry -> entry.save(out));
        return out.toBytes();
    }

    static Outcomes of(History history, long step, byte[] dueBytes, List<Completeness> completeness) {
        StateReader in = new StateReader("a step's stored forecasts", dueBytes, FORMAT);
        Levels levels = Levels.of(Arrays.stream(in.readDoubles()).boxed().toList());
        List<Due> due = new ArrayList<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            Due stored = in.version() > 1 ? Due.restore(in) : Due.restoreWithoutMeans(in);
            due.add(stored.padded(history.seriesCount(), levels.count()));
        }
        return new Outcomes(
                step, history.series(), history.values(step), levels, due, history.findingsAt(step), completeness);
    }
}
