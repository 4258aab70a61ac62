package faircast.models.trees;

import faircast.core.numeric.Signs;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts each column at quantiles of its training values, so that trees compare bytes. */
record Bins(List<float[]> cuts) {
    private static final int BITS = 5;
    static final int COUNT = 1 << BITS;
    static final byte MISSING = 0;

    private static final int SAMPLE = 2_000;

    static Bins of(TrainingRows rows, SplittableRandom random) {
        List<float[]> sample = (rows.count() <= SAMPLE
                        ? IntStream.range(0, rows.count())
                        : random.ints(SAMPLE, 0, rows.count()))
                .mapToObj(index -> rows.get(index).columns())
                .toList();
        return new Bins(IntStream.range(0, rows.width())
                .mapToObj(column -> cutsOf(sample, column))
                .toList());
    }

    private static float[] cutsOf(List<float[]> sample, int column) {
        double[] sorted = sample.stream()
                .mapToDouble(row -> row[column])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double[] distinct = Arrays.stream(sorted).distinct().toArray();
        double[] chosen = distinct.length < COUNT - 1
                ? distinct
                : IntStream.range(1, COUNT - 1)
                        .mapToDouble(bin -> sorted[bin * sorted.length / (COUNT - 1)])
                        .distinct()
                        .toArray();
        float[] cuts = new float[chosen.length];
        for (int index = 0; index < cuts.length; index++) {
            cuts[index] = (float) chosen[index];
        }
        return cuts;
    }

    /** Whether a column has more than one bin in use, and so can be split on. */
    boolean varies(int column) {
        return cuts.get(column).length > 1;
    }

    /** Writes the bins of a row's columns from one to another, which is left out. */
    void write(float[] row, int from, int to, byte[] out, int offset) {
        for (int column = from; column < to; column++) {
            float[] own = cuts.get(column);
            int bin = 1;
            for (float cut : own) {
                bin += row[column] > cut ? 1 : 0;
            }
            out[offset + column] = (byte) (Float.isNaN(row[column]) ? 0 : bin);
        }
    }

    /** Writes the bins of one column's first values, by a binary search that has no branch to mispredict. */
    void writeColumn(int column, float[] values, int count, byte[] out) {
        float[] own = cuts.get(column);
        float[] padded = new float[COUNT];
        for (int at = 0; at < COUNT; at++) {
            // Adding 0 turns -0 into 0, whose difference from an equal value has no sign.
            padded[at] = at < own.length ? own[at] + 0f : Float.POSITIVE_INFINITY;
        }
        for (int row = 0; row < count; row++) {
            int below = 0;
            for (int bit = BITS - 1; bit >= 0; bit--) {
                below += Signs.isBelow(padded[below + (1 << bit) - 1], values[row]) << bit;
            }
            out[row] = Float.isNaN(values[row]) ? MISSING : (byte) (1 + Math.min(below, own.length));
        }
    }

    /** The bin of a value that is about the size of 1 and either side of 0, which needs no cuts of its own. */
    static byte ofStandardised(double value) {
        double root = Math.copySign(Math.sqrt(Math.abs(value)), value);
        return (byte) Math.max(1, Math.min(COUNT - 1, COUNT / 2 + Math.round(6 * root)));
    }

    void save(StateWriter out) {
        out.writeInt(cuts.size());
        cuts.forEach(out::writeFloats);
    }

    static Bins restore(StateReader in) {
        return new Bins(Stream.generate(in::readFloats).limit(in.readInt()).toList());
    }
}
