package faircast.core.packing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** The values of a few series, to lay over a {@link Column}. */
public final class Patch {
    public static final Patch NONE = new Patch(new int[0], new double[0]);

    static final int BYTES_PER_VALUE = Integer.BYTES + Double.BYTES;

    /** In ascending order. */
    private final int[] positions;

    private final double[] values;

    private Patch(int[] positions, double[] values) {
        this.positions = positions;
        this.values = values;
    }

    public static Patch of(BitSet series, IntToDoubleFunction valueOf) {
        if (series.isEmpty()) {
            return NONE;
        }
        int[] positions = new int[series.cardinality()];
        double[] values = new double[positions.length];
        for (int index = 0; index < positions.length; index++) {
            positions[index] = series.nextSetBit(index == 0 ? 0 : positions[index - 1] + 1);
            values[index] = valueOf.applyAsDouble(positions[index]);
        }
        return new Patch(positions, values);
    }

    /** What turns one array into another, as far as both go. */
    static Patch between(double[] before, double[] after) {
        BitSet different = new BitSet();
        for (int series = 0; series < Math.min(before.length, after.length); series++) {
            if (!Coding.areIdentical(before[series], after[series])) {
                different.set(series);
            }
        }
        return of(different, series -> after[series]);
    }

    public int size() {
        return positions.length;
    }

    public int positionAt(int index) {
        return positions[index];
    }

    double valueAt(int index) {
        return values[index];
    }

    /** Negative if it has no value of the series. */
    int indexOf(int series) {
        return Arrays.binarySearch(positions, series);
    }
}
