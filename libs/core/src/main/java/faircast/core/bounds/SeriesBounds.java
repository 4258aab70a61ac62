package faircast.core.bounds;

import faircast.core.history.History;
import faircast.core.panel.ValueRules;
import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Infers a floor for each series' forecasts from its values so far.
 *
 * <ul>
 *   <li>A series that has never been negative has a floor of 0, unless most of its shard's series have been. So has the
 *       increase in a total that the panel declares.
 *   <li>A series that hardly ever falls, and never far, is a running total, and its floor is its newest value.
 * </ul>
 *
 * <p>A panel whose {@code values.min} is below 0 has only that.
 */
public final class SeriesBounds {
    private static final int NEWEST = 0;
    private static final int NEGATIVES = 1;
    private static final int RISES = 2;
    private static final int FALLS = 3;
    private static final int RISEN = 4;
    private static final int FALLEN = 5;
    private static final int FRACTIONS = 6;

    /** Totals are corrected now and then, so up to this share of their moves may be falls. */
    private static final double MAX_FALL_SHARE = 0.03;

    /** A counter that is reset falls seldom too, but it loses more than this share of what it had gained. */
    private static final double MAX_FALLEN_SHARE = 0.25;

    /** A series' share of falls is shrunk toward its shard's, which is worth this many moves. */
    private static final double PRIOR_MOVES = 5;

    /** Series rise together, so until one of them has risen this often, a shard without falls may only be growing. */
    private static final int MIN_RISES = 28;

    private final SeriesTable table = new SeriesTable(new double[] {Double.NaN, 0, 0, 0, 0, 0, 0});

    /** Takes in the history's newest step. */
    public void learn(History history) {
        double[] values = history.values(history.origin());
        double[] cells = table.cells(values.length);
        for (int series = 0; series < values.length; series++) {
            count(values[series], cells, table.offset(series));
        }
    }

    /** Counts some series again, from the kept history. */
    public void relearn(History history, int[] positions) {
        IntStream.of(positions).forEach(table::reset);
        double[] cells = table.cells(history.seriesCount());
        for (int index = 0; index < history.length(); index++) {
            for (int series : positions) {
                count(history.valueAt(index, series), cells, table.offset(series));
            }
        }
    }

    private static void count(double value, double[] cells, int at) {
        if (!Double.isNaN(value)) {
            cells[at + NEGATIVES] += value < 0 ? 1 : 0;
            cells[at + FRACTIONS] += value == Math.rint(value) ? 0 : 1;
            double change = value - cells[at + NEWEST];
            if (change > 0) {
                cells[at + RISES]++;
                cells[at + RISEN] += change;
            } else if (change < 0) {
                cells[at + FALLS]++;
                cells[at + FALLEN] -= change;
            }
            cells[at + NEWEST] = value;
        }
    }

    public Floors floors(History history) {
        ValueRules rules = history.panel().values();
        float[] lowest = new float[history.seriesCount()];
        Arrays.fill(lowest, (float) rules.min());
        BitSet totals = new BitSet();
        BitSet counts = new BitSet();
        if (rules.min() < 0 && Double.isFinite(rules.min())) {
            return new Floors(lowest, totals, counts);
        }
        double[] cells = table.cells(lowest.length);
        ShardCounts shard = shardCounts(cells, lowest.length);
        for (int series = 0; series < lowest.length; series++) {
            int at = table.offset(series);
            if (rules.cumulative() || (cells[at + NEGATIVES] == 0 && !shard.isMostlySigned)) {
                lowest[series] = Math.max(0, lowest[series]);
            }
            if (!rules.cumulative() && isTotal(cells, at, shard)) {
                lowest[series] = (float) cells[at + NEWEST];
                totals.set(series);
            }
            counts.set(series, lowest[series] == 0 && cells[at + FRACTIONS] == 0);
        }
        return new Floors(lowest, totals, counts);
    }

    private record ShardCounts(boolean isMostlySigned, double fallShare, double mostRises) {}

    private ShardCounts shardCounts(double[] cells, int seriesCount) {
        int seen = 0;
        int signed = 0;
        double rises = 0;
        double falls = 0;
        double mostRises = 0;
        for (int at = 0; at < table.offset(seriesCount); at += table.offset(1)) {
            seen += Double.isNaN(cells[at + NEWEST]) ? 0 : 1;
            signed += cells[at + NEGATIVES] > 0 ? 1 : 0;
            rises += cells[at + RISES];
            falls += cells[at + FALLS];
            mostRises = Math.max(mostRises, cells[at + RISES]);
        }
        return new ShardCounts(2 * signed > seen, (falls + 1) / (rises + falls + 2), mostRises);
    }

    private static boolean isTotal(double[] cells, int at, ShardCounts shard) {
        double moves = cells[at + RISES] + cells[at + FALLS];
        return shard.mostRises >= MIN_RISES
                && cells[at + NEWEST] >= 0
                && cells[at + FALLEN] <= MAX_FALLEN_SHARE * cells[at + RISEN]
                && cells[at + FALLS] + PRIOR_MOVES * shard.fallShare < MAX_FALL_SHARE * (moves + PRIOR_MOVES);
    }

    public void forget(int series) {
        table.reset(series);
    }

    public void save(StateWriter out) {
        table.save(out);
    }

    public void restore(StateReader in) {
        table.restore(in);
    }
}
