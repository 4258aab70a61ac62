package faircast.tables.submissions;

import faircast.core.panel.Levels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** One model's forecasts for one origin and horizon, by level and then by series position. */
public final class QuantileTable {
    /** Stands for a quantile whose cell is there and holds no number. No file may hold a number so large. */
    private static final float BLANK = Float.POSITIVE_INFINITY;

    private final Map<Double, float[]> byLevel = new HashMap<>();
    private final BitSet forecast = new BitSet();
    private float[] means = {};

    /** The positions of the series that have a forecast. The caller must not change it. */
    public BitSet series() {
        return forecast;
    }

    /** NaN if the quantile was not given. */
    public float at(int series, double level) {
        float[] column = byLevel.get(level);
        return column == null || series >= column.length || column[series] == BLANK ? Float.NaN : column[series];
    }

    /** NaN if no mean was given. */
    public float meanOf(int series) {
        return series < means.length ? means[series] : Float.NaN;
    }

    /** Whether it was taken: it is not if it is NaN, or if a mean was given before. */
    boolean putMean(int series, double mean) {
        if (Double.isNaN(mean)) {
            return false;
        }
        means = withRoomFor(series, means);
        boolean isFirst = Float.isNaN(means[series]);
        if (isFirst) {
            means[series] = (float) mean;
        }
        return isFirst;
    }

    private static float[] withRoomFor(int series, float[] column) {
        if (series < column.length) {
            return column;
        }
        float[] longer = Arrays.copyOf(column, series + 1 + series / 4);
        Arrays.fill(longer, column.length, longer.length, Float.NaN);
        return longer;
    }

    Set<Double> levels() {
        return byLevel.keySet();
    }

    boolean has(int series, Double level) {
        float[] column = byLevel.get(level);
        return column != null && series < column.length && !Float.isNaN(column[series]);
    }

    /** Returns false if the quantile was given before, with another value. */
    boolean put(int series, Double level, double value) {
        float[] column = byLevel.get(level);
        if (column == null || series >= column.length) {
            column = withRoomFor(series, column == null ? new float[0] : column);
            byLevel.put(level, column);
        }
        float before = column[series];
        column[series] = Double.isNaN(value) ? BLANK : (float) value;
        forecast.set(series);
        return Float.isNaN(before) || before == column[series];
    }

    /** The first level at which a forecast lacks a number, or falls below the level before; -1 if there is none. */
    int firstFault(int series, Levels levels) {
        float previous = Float.NEGATIVE_INFINITY;
        for (int level = 0; level < levels.count(); level++) {
            float value = at(series, levels.at(level));
            if (!(value >= previous)) {
                return level;
            }
            previous = value;
        }
        return -1;
    }
}
