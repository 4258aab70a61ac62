package faircast.core.packing;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One quantity at one step, by series. It never changes, so any thread may read it, and it is NaN past its end.
 *
 * <p>An array that had to be unpacked is remembered weakly. Readers share it for as long as one of them holds it, or
 * until the next garbage collection, so a row that is read again and again is seldom unpacked, and none is kept alive.
 */
public abstract sealed class Column permits PlainColumn, PackedColumn, PatchedColumn {
    public static final Column EMPTY = of(new double[0]);

    /** A patched value takes 12 bytes, so with more than one in this many, a column is better packed by itself. */
    private static final int MIN_VALUES_PER_PATCHED = 16;

    private final int length;
    private volatile @Nullable WeakReference<double[]> unpacked;

    Column(int length) {
        this.length = length;
    }

    /** The array is not copied, and must not be written to. */
    public static Column of(double[] values) {
        return new PlainColumn(values);
    }

    public final int length() {
        return length;
    }

    public abstract double at(int series);

    /** Writes its values to the start of an array that is long enough. */
    abstract void writeTo(double[] out);

    /** About how much heap its values take. */
    abstract long bytes();

    /** The values, with NaN after them up to this length. The array must not be written to. */
    public final double[] toArray(int minLength) {
        return this instanceof PlainColumn plain && length >= minLength ? plain.values() : unpack(minLength);
    }

    private double[] unpack(int minLength) {
        WeakReference<double[]> reference = unpacked;
        double[] values = reference == null ? null : reference.get();
        if (values == null || values.length != Math.max(minLength, length)) {
            values = copy(minLength);
            remember(values);
        }
        return values;
    }

    /** The same in a new array. */
    public final double[] copy(int minLength) {
        double[] values = new double[Math.max(minLength, length)];
        writeTo(values);
        Arrays.fill(values, length, values.length, Double.NaN);
        return values;
    }

    final void remember(double[] values) {
        unpacked = new WeakReference<>(values);
    }

    /** This column with some values replaced. */
    public final Column with(Patch patch) {
        return patch.size() == 0 ? this : new PatchedColumn(this, patch);
    }

    /** The same values in fewer bytes, or this column if they cannot be packed. */
    public final Column packed() {
        return packedAsMeans(1);
    }

    /** The same, for values that may be means of this many whole numbers. */
    Column packedAsMeans(int count) {
        return this;
    }

    /** The same values in fewer bytes, given the readings that they come from, and how many of those each is a mean of. */
    public final Column packedBeside(Column readings, int count) {
        Patch differences = Patch.between(readings.toArray(length()), toArray(readings.length()));
        return differences.size() * MIN_VALUES_PER_PATCHED <= length()
                ? readings.with(differences)
                : packedAsMeans(count);
    }
}
