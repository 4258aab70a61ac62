package faircast.core.ensemble;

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

    /** The first of so many columns that has forecasts; 0 if none has. */
    int firstTakingPart(int columnCount) {
        return IntStream.range(0, columnCount)
                .filter(column -> rows.get(column).length > 0)
                .findFirst()
                .orElse(0);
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
