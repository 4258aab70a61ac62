package faircast.core.packing;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.BitSet;

/**
 * A column as codes, in frame-of-reference bit packing: each is stored as its offset from a base, in as many bits as the
 * largest offset needs. An offset of 0 is a missing value.
 */
final class PackedColumn extends Column {
    /** An offset has at most 53 bits, so one unaligned long holds it, wherever in a byte it starts. */
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] offsets;
    private final int width;
    private final long base;
    private final double divisor;

    private PackedColumn(long[] codes, long lowest, long highest, Coding coding) {
        super(codes.length);
        this.width = widthOf(lowest, highest);
        this.base = lowest - 1;
        this.divisor = coding.divisor();
        this.offsets = new byte[(int) ((long) codes.length * width / Byte.SIZE) + Long.BYTES];
        long pending = 0;
        int pendingBits = 0;
        int written = 0;
        for (long code : codes) {
            pending |= (code == Coding.NONE ? 0 : code - base) << pendingBits;
            pendingBits += width;
            LONGS.set(offsets, written, pending);
            written += pendingBits >>> 3;
            pending >>>= pendingBits & ~7;
            pendingBits &= 7;
        }
    }

    /** The values that have no code, such as -0.0, are patched in. */
    static Column of(double[] values, Coding coding) {
        long[] codes = new long[values.length];
        long lowest = Long.MAX_VALUE;
        long highest = Long.MIN_VALUE;
        BitSet uncoded = new BitSet(0);
        for (int series = 0; series < values.length; series++) {
            long code = coding.encode(values[series]);
            codes[series] = code;
            if (code != Coding.NONE) {
                lowest = Math.min(lowest, code);
                highest = Math.max(highest, code);
            } else if (!Coding.areIdentical(values[series], Double.NaN)) {
                uncoded.set(series);
            }
        }
        return new PackedColumn(codes, lowest, highest, coding).with(Patch.of(uncoded, series -> values[series]));
    }

    /** The bits of an offset, for codes in a range that includes both ends and may be empty. */
    static int widthOf(long lowest, long highest) {
        return highest < lowest ? 0 : Long.SIZE - Long.numberOfLeadingZeros(highest - lowest + 1);
    }

    @Override
    public double at(int series) {
        return series < length() ? valueAtBit((long) series * width) : Double.NaN;
    }

    @Override
    void writeTo(double[] out) {
        long bit = 0;
        for (int series = 0; series < length(); series++) {
            out[series] = valueAtBit(bit);
            bit += width;
        }
    }

    private double valueAtBit(long bit) {
        long offset = ((long) LONGS.get(offsets, (int) (bit >>> 3)) >>> (bit & 7)) & ((1L << width) - 1);
        return offset == 0 ? Double.NaN : Coding.decode(base + offset, divisor);
    }

    @Override
    long bytes() {
        return offsets.length;
    }
}
