package faircast.core.model;

import faircast.core.history.History;
import java.util.Arrays;
import java.util.BitSet;

/** A shard's forecasts from one origin, by horizon (from 1), series and level. NaN stands for no forecast. */
public final class Quantiles {
    private final int seriesCount;
    private final int levelCount;
    private final float[][] byHorizon;

    public Quantiles(int horizon, int seriesCount, int levelCount) {
        this.seriesCount = seriesCount;
        this.levelCount = levelCount;
        this.byHorizon = new float[horizon][seriesCount * levelCount];
        for (float[] row : byHorizon) {
            Arrays.fill(row, Float.NaN);
        }
    }

    /** Room for the forecasts that follow a history. */
    public static Quantiles after(History history) {
        return new Quantiles(
                history.panel().horizon(),
                history.seriesCount(),
                history.panel().levels().count());
    }

    public int horizon() {
        return byHorizon.length;
    }

    public int seriesCount() {
        return seriesCount;
    }

    public int levelCount() {
        return levelCount;
    }

    /** One horizon's own array, for hot loops: {@code [series * levelCount + level]}. */
    public float[] at(int horizon) {
        return byHorizon[horizon - 1];
    }

    public float get(int horizon, int series, int level) {
        return byHorizon[horizon - 1][series * levelCount + level];
    }

    public void set(int horizon, int series, int level, double value) {
        byHorizon[horizon - 1][series * levelCount + level] = (float) value;
    }

    /** Whether a series has a forecast. It has one at every horizon or at none. */
    public boolean has(int series) {
        return series < seriesCount && !Float.isNaN(byHorizon[0][series * levelCount]);
    }

    public void clear(int series) {
        for (float[] row : byHorizon) {
            clear(row, series, levelCount);
        }
    }

    /** The same in one horizon's row, which may be from before the series joined. */
    public static void clear(float[] row, int series, int levelCount) {
        if (series * levelCount < row.length) {
            Arrays.fill(row, series * levelCount, (series + 1) * levelCount, Float.NaN);
        }
    }

    public void copy(int series, Quantiles from) {
        for (int h = 0; h < byHorizon.length; h++) {
            System.arraycopy(from.byHorizon[h], series * levelCount, byHorizon[h], series * levelCount, levelCount);
        }
    }

    /** One series' quantiles, by horizon and then level. */
    public float[] of(int series) {
        float[] own = new float[byHorizon.length * levelCount];
        for (int h = 0; h < byHorizon.length; h++) {
            System.arraycopy(byHorizon[h], series * levelCount, own, h * levelCount, levelCount);
        }
        return own;
    }

    /** Puts quantiles in order and inside the bounds, and drops the forecast of a series that has any not finite. */
    public void tidy(double min, double max) {
        float low = (float) min;
        float high = (float) max;
        BitSet notFinite = new BitSet();
        for (float[] row : byHorizon) {
            for (int series = 0; series < seriesCount; series++) {
                if (!isTidy(row, series * levelCount, low, high) && !tidy(row, series * levelCount, low, high)) {
                    notFinite.set(series);
                }
            }
        }
        notFinite.stream().forEach(this::clear);
    }

    /** Nearly all are, and one comparison a value shows it. */
    private boolean isTidy(float[] row, int from, float low, float high) {
        int last = from + levelCount - 1;
        for (int i = from; i < last; i++) {
            if (!(row[i] <= row[i + 1])) {
                return false;
            }
        }
        return low <= row[from] && row[last] <= high && Float.isFinite(row[last] - row[from]);
    }

    private boolean tidy(float[] row, int from, float low, float high) {
        boolean ordered = true;
        for (int i = from; i < from + levelCount; i++) {
            float value = row[i];
            if (!Float.isFinite(value)) {
                return false;
            }
            row[i] = value < low ? low : (value > high ? high : value);
            ordered &= i == from || row[i - 1] <= row[i];
        }
        if (!ordered) {
            Arrays.sort(row, from, from + levelCount);
        }
        return true;
    }
}
