package faircast.core.ensemble;

import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The combined forecast of one step and each member's, kept until the outcome shows which was right. Each row is
 * {@code [series * levelCount + level]}.
 *
 * @param band the band of horizons whose weights learn from it
 * @param rows by column; empty for a model that took no part
 */
record PendingCombination(int band, float[] combined, List<float[]> rows) {
    static final float[] ABSENT = {};

    /** Whether a series has both a combined forecast and an outcome. */
    boolean canScore(Levels levels, int series, double[] outcomes) {
        int from = series * levels.count();
        return from < combined.length && !Float.isNaN(combined[from]) && !Double.isNaN(outcomes[series]);
    }

    /** Sets one series' pinball loss by column, which is NaN for a model that gave no forecast. */
    void losses(Levels levels, int series, float outcome, double[] out) {
        for (int column = 0; column < out.length; column++) {
            float[] row = rows.get(column);
            out[column] = row.length == 0 ? Double.NaN : levels.pinballLoss(row, series * levels.count(), outcome);
        }
    }

    /** Sets, by member and series, how fast one series' loss would fall if the combined forecast moved toward that member's. */
    void setRegrets(Levels levels, int series, float outcome, double[][] regrets) {
        int count = levels.count();
        int from = series * count;
        double width = (double) combined[from + count - 1] - combined[from];
        // Dividing by the square root of its size lets a large series count for more without drowning out the rest.
        double size = Math.sqrt(width + levels.pinballLoss(combined, from, outcome));
        for (int member = 0; member < regrets.length && size > 0; member++) {
            float[] row = rows.get(member);
            double regret = 0;
            for (int level = 0; level < count && row.length > 0; level++) {
                float quantile = combined[from + level];
                double slope = outcome == quantile ? 0 : (outcome < quantile ? 1 : 0) - levels.at(level);
                regret += slope * ((double) quantile - row[from + level]);
            }
            regrets[member][series] = Double.isNaN(regret) ? 0 : regret / size;
        }
    }

    /** For new columns, given each one's place among the old, or -1. */
    PendingCombination rearranged(int[] from) {
        return new PendingCombination(
                band,
                combined,
                IntStream.of(from)
                        .mapToObj(old -> old < 0 ? ABSENT : rows.get(old))
                        .toList());
    }

    void save(StateWriter out) {
        out.writeInt(band);
        out.writeFloats(combined);
        out.writeInt(rows.size());
        rows.forEach(out::writeFloats);
    }

    /** Format 1 left the last row out while no trained model served. */
    static PendingCombination restore(StateReader in, int columnCount) {
        int band = in.readInt();
        float[] combined = in.readFloats();
        List<float[]> rows = new ArrayList<>(Collections.nCopies(columnCount, ABSENT));
        int stored = in.readInt();
        for (int column = 0; column < stored; column++) {
            rows.set(column, in.readFloats());
        }
        return new PendingCombination(band, combined, rows);
    }
}
