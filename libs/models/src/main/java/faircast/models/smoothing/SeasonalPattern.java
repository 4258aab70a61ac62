package faircast.models.smoothing;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;

/**
 * A series' seasonal indices, by classical decomposition: each is the mean departure, at its point of the cycle, from a
 * centred moving average.
 *
 * <p>In place of a test for seasonality, the indices are shrunk by the share of their variance that noise explains
 * (Miller and Williams, 2003). A series with no season is left with none.
 *
 * @param indices by step modulo the period: factors around 1, or offsets around 0
 */
public record SeasonalPattern(double[] indices, boolean isMultiplicative) {
    public static final SeasonalPattern NONE = new SeasonalPattern(new double[] {0}, false);

    /** The indices must vary this many times as much as noise alone would make them. */
    private static final double MIN_VARIANCE_RATIO = 1.5;

    private static final double MIN_FACTOR = 0.01;

    /** The pattern of one period. A multiplicative one needs values that are all above 0. */
    static SeasonalPattern of(Window window, int period, boolean isMultiplicative) {
        double[] trend = window.centredMeans(period);
        double[] sums = new double[period];
        int[] counts = new int[period];
        double squares = 0;
        for (int index = 0; index < trend.length; index++) {
            double value = window.values()[index];
            double departure = isMultiplicative ? value / trend[index] - 1 : value - trend[index];
            if (Double.isFinite(departure)) {
                int place = Math.floorMod(window.firstStep() + index, period);
                sums[place] += departure;
                counts[place]++;
                squares += departure * departure;
            }
        }
        return shrunk(sums, counts, squares, isMultiplicative);
    }

    /** A one-way analysis of variance, by the point of the cycle. */
    private static SeasonalPattern shrunk(double[] sums, int[] counts, double squares, boolean isMultiplicative) {
        double between = 0;
        int places = 0;
        for (int place = 0; place < sums.length; place++) {
            between += counts[place] == 0 ? 0 : sums[place] * sums[place] / counts[place];
            places += counts[place] == 0 ? 0 : 1;
        }
        int count = Arrays.stream(counts).sum();
        double noise = Math.max(0, squares - between) / (count - places);
        double ratio = between / places / noise;
        if (count - places < places / 2.0 || !(ratio > MIN_VARIANCE_RATIO)) {
            return NONE;
        }
        double[] indices = new double[sums.length];
        Arrays.setAll(indices, place -> (1 - 1 / ratio) * sums[place] / Math.max(1, counts[place]));
        double mean = Arrays.stream(indices).average().orElseThrow();
        Arrays.setAll(
                indices,
                place -> isMultiplicative ? Math.max(MIN_FACTOR, 1 + indices[place] - mean) : indices[place] - mean);
        return new SeasonalPattern(indices, isMultiplicative);
    }

    public int period() {
        return indices.length;
    }

    /** A value without its season. */
    public double adjusted(double value, long step) {
        double index = indices[Math.floorMod(step, indices.length)];
        return isMultiplicative ? value / index : value - index;
    }

    /** The inverse of {@link #adjusted}. */
    public double seasoned(double level, long step) {
        double index = indices[Math.floorMod(step, indices.length)];
        return isMultiplicative ? level * index : level + index;
    }

    /** Pulls one index, in place, toward what would have turned this level into this value. */
    public void update(long step, double value, double level, double rate) {
        int place = Math.floorMod(step, indices.length);
        if (!isMultiplicative) {
            indices[place] += rate * (value - level - indices[place]);
        } else if (level > 0) {
            indices[place] = Math.max(MIN_FACTOR, indices[place] + rate * (value / level - indices[place]));
        }
    }

    public SeasonalPattern copy() {
        return new SeasonalPattern(indices.clone(), isMultiplicative);
    }

    void save(StateWriter out) {
        out.writeDoubles(indices);
        out.writeBoolean(isMultiplicative);
    }

    static SeasonalPattern restore(StateReader in) {
        return new SeasonalPattern(in.readDoubles(), in.readBoolean());
    }
}
