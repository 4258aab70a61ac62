package faircast.core.state;

import java.util.Arrays;

/** The same few numbers for each series, in one array that grows with the shard. */
public final class SeriesTable {
    private final double[] initial;
    private double[] cells = new double[0];

    /** A table in which every series starts with these numbers. */
    public SeriesTable(double[] initial) {
        this.initial = initial.clone();
    }

    public static SeriesTable filled(int width, double value) {
        double[] initial = new double[width];
        Arrays.fill(initial, value);
        return new SeriesTable(initial);
    }

    /**
     * The array, grown to hold this many series. A series' numbers begin at {@link #offset}. Growing copies it, so ask for
     * the whole shard before a loop over its series.
     */
    public double[] cells(int seriesCount) {
        int held = cells.length;
        if (held < offset(seriesCount)) {
            cells = Arrays.copyOf(cells, offset(seriesCount));
            for (int at = held; at < cells.length; at += initial.length) {
                System.arraycopy(initial, 0, cells, at, initial.length);
            }
        }
        return cells;
    }

    public int offset(int series) {
        return Math.multiplyExact(series, initial.length);
    }

    public void reset(int series) {
        if (series < seriesCount()) {
            System.arraycopy(initial, 0, cells, offset(series), initial.length);
        }
    }

    /** How many series it holds numbers for. */
    public int seriesCount() {
        return initial.length == 0 ? 0 : cells.length / initial.length;
    }

    public void save(StateWriter out) {
        out.writeDoubles(cells);
    }

    public void restore(StateReader in) {
        cells = in.readDoubles();
    }
}
