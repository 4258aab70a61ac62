package faircast.core.packing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A way to write some doubles as whole numbers, their codes.
 *
 * <pre>
 * value = code / divisor
 * </pre>
 *
 * <p>A division rounds as the parsing of a decimal does, so 651 / 10.0 is exactly the double that "65.1" gives. A
 * multiplication by 0.1 would be quicker, and is often one bit off.
 *
 * @param divisor 0 if the code is instead the bits of a float
 */
record Coding(double divisor) {
    /** The code of a value that has none. */
    static final long NONE = Long.MIN_VALUE;

    /** Codes are smaller than this, so a double holds each exactly, and their range fits in 53 bits. */
    private static final double MAX_CODE = 0x1p51;

    private static final int MAX_DECIMALS = 9;
    private static final int SAMPLE_SIZE = 32;

    /** From the narrowest codes to the widest, more or less. */
    private static final List<Coding> USUAL = Stream.concat(
                    DoubleStream.iterate(1, power -> 10 * power)
                            .limit(MAX_DECIMALS + 1)
                            .mapToObj(Coding::new),
                    Stream.of(new Coding(0)))
            .toList();

    /**
     * The coding in which a sample of the values takes the fewest bits; absent if none takes fewer than doubles do.
     *
     * @param count the values may be means of this many whole numbers
     */
    static Optional<Coding> bestFor(double[] values, int count) {
        List<Coding> candidates = new ArrayList<>(USUAL);
        if (count > 1) {
            candidates.add(1, new Coding(count));
        }
        double[] sample = sampleOf(values);
        Optional<Coding> best = Optional.empty();
        long least = (long) Double.SIZE * sample.length + 1;
        for (Coding coding : candidates) {
            long bits = coding.bitsFor(sample, least);
            if (bits < least) {
                best = Optional.of(coding);
                least = bits;
            }
        }
        return best;
    }

    /** The first value that is not missing in each of some equal stretches. */
    private static double[] sampleOf(double[] values) {
        DoubleStream.Builder sample = DoubleStream.builder();
        int stride = (values.length - 1) / SAMPLE_SIZE + 1;
        for (int series = 0; series < values.length; series++) {
            if (!Double.isNaN(values[series])) {
                sample.add(values[series]);
                series += stride - 1 - series % stride;
            }
        }
        return sample.build().toArray();
    }

    /** It stops counting once it has reached a limit. */
    private long bitsFor(double[] sample, long limit) {
        long lowest = Long.MAX_VALUE;
        long highest = Long.MIN_VALUE;
        long patched = 0;
        long bits = 0;
        for (int index = 0; index < sample.length && bits < limit; index++) {
            long code = encode(sample[index]);
            if (code == NONE) {
                patched += Byte.SIZE * Patch.BYTES_PER_VALUE;
            } else {
                lowest = Math.min(lowest, code);
                highest = Math.max(highest, code);
            }
            bits = patched + (long) sample.length * PackedColumn.widthOf(lowest, highest);
        }
        return bits;
    }

    /** {@link #NONE} unless {@link #decode} gives back the same bits. */
    long encode(double value) {
        double scaled = value * divisor;
        if (!(Math.abs(scaled) < MAX_CODE)) {
            return NONE;
        }
        long code = divisor == 0 ? Float.floatToRawIntBits((float) value) : (long) Math.rint(scaled);
        return areIdentical(decode(code, divisor), value) ? code : NONE;
    }

    static double decode(long code, double divisor) {
        return divisor == 0 ? Float.intBitsToFloat((int) code) : code / divisor;
    }

    /** Unlike {@link Double#compare}, it tells one NaN from another. */
    static boolean areIdentical(double one, double other) {
        return Double.doubleToRawLongBits(one) == Double.doubleToRawLongBits(other);
    }
}
