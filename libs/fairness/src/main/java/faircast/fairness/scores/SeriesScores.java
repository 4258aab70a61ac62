package faircast.fairness.scores;

import java.util.Arrays;
import java.util.List;

/**
 * The scores of each series that has an outcome at one step, summed over horizons, in single precision.
 *
 * @param cells {@link #WIDTH} numbers for each series: its outcome, then each {@link Sum} that does not follow from
 *     that. Sums of squares are held as their roots, which cannot overflow.
 * @param meanErrors each series' {@link Sum#MEAN_ERROR}; empty if that is not known
 */
@SuppressWarnings("EnumOrdinal") // The order of the sums is the layout of the cells.
public record SeriesScores(List<String> ids, float[] cells, float[] meanErrors) {
    private static final Sum[] HELD = Arrays.copyOf(Sum.values(), Sum.ABSOLUTE_OUTCOME.ordinal());

    public static final int WIDTH = 1 + HELD.length;

    public SeriesScores {
        if (cells.length != ids.size() * WIDTH) {
            throw new IllegalArgumentException(cells.length + " numbers for " + ids.size() + " series");
        }
        if (meanErrors.length > 0 && meanErrors.length != ids.size()) {
            throw new IllegalArgumentException(meanErrors.length + " errors of means for " + ids.size() + " series");
        }
    }

    /** The scores of forecasts that had no means. */
    public SeriesScores(List<String> ids, float[] cells) {
        this(ids, cells, new float[0]);
    }

    static void pack(float outcome, Tally tally, float[] cells, int series) {
        int at = series * WIDTH;
        cells[at] = outcome;
        for (int i = 0; i < HELD.length; i++) {
            double value = isSquare(HELD[i]) ? Math.sqrt(tally.get(HELD[i])) : tally.get(HELD[i]);
            cells[at + 1 + i] = single(value);
        }
    }

    static float single(double value) {
        return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
    }

    boolean isScored(int series) {
        return cell(series, Sum.COUNT) > 0;
    }

    void addTo(Tally tally, int series) {
        for (Sum sum : HELD) {
            double value = cell(series, sum);
            tally.add(sum, isSquare(sum) ? value * value : value);
        }
        tally.add(Sum.MEAN_ERROR, meanErrors.length == 0 ? Double.NaN : meanErrors[series]);
        tally.addOutcome(cells[series * WIDTH], cell(series, Sum.COUNT), cell(series, Sum.ABSOLUTE_ERROR));
    }

    SeriesScores slice(int from, int to) {
        return new SeriesScores(
                ids.subList(from, to),
                Arrays.copyOfRange(cells, from * WIDTH, to * WIDTH),
                meanErrors.length == 0 ? meanErrors : Arrays.copyOfRange(meanErrors, from, to));
    }

    private float cell(int series, Sum sum) {
        return cells[series * WIDTH + 1 + sum.ordinal()];
    }

    private static boolean isSquare(Sum sum) {
        return sum == Sum.SQUARED_ERROR || sum == Sum.SQUARED_LOSS;
    }
}
