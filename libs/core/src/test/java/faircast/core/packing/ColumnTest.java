package faircast.core.packing;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColumnTest {
    private static final double[] AWKWARD = {
        NaN,
        Double.longBitsToDouble(0xfff8_0000_0000_0001L),
        -0.0,
        0,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MIN_VALUE,
        Double.MAX_VALUE,
        0x1p51 - 1,
        1 - 0x1p51,
        0x1p53,
        Long.MIN_VALUE,
        0.1 + 0.2,
        Float.MIN_VALUE
    };

    private final Random random = new Random(0);

    private static long[] bitsOf(double[] values) {
        return Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
    }

    private static void assertHolds(Column column, double[] values) {
        double[] padded = Arrays.copyOf(values, values.length + 1);
        padded[values.length] = NaN;
        assertThat(bitsOf(column.copy(0))).isEqualTo(bitsOf(values));
        assertThat(bitsOf(column.toArray(padded.length))).isEqualTo(bitsOf(padded));
        assertThat(bitsOf(column.toArray(0))).isEqualTo(bitsOf(values));
        assertThat(bitsOf(IntStream.range(0, padded.length)
                        .mapToDouble(column::at)
                        .toArray()))
                .isEqualTo(bitsOf(padded));
    }

    private static double bytesPerValue(DoubleSupplier value) {
        return Column.of(DoubleStream.generate(value).limit(1_000).toArray())
                        .packed()
                        .bytes()
                / 1e3;
    }

    @Test
    void anyValuesComeBackBitForBit() {
        for (int trial = 0; trial < 2_000; trial++) {
            int shift = 11 + random.nextInt(53);
            double divisor = Math.pow(10, random.nextInt(11));
            List<DoubleSupplier> kinds = List.of(
                    () -> (random.nextLong() >> shift) / divisor,
                    () -> (float) random.nextGaussian(),
                    () -> random.nextInt(100) / 7.0,
                    () -> Double.longBitsToDouble(random.nextLong()),
                    () -> NaN,
                    () -> AWKWARD[random.nextInt(AWKWARD.length)]);
            DoubleSupplier usual = kinds.get(trial % kinds.size());
            DoubleSupplier rare = kinds.get(random.nextInt(kinds.size()));
            double[] values = DoubleStream.generate(() -> (random.nextInt(12) == 0 ? rare : usual).getAsDouble())
                    .limit(random.nextInt(100))
                    .toArray();
            double[] clamped =
                    Arrays.stream(values).map(value -> Math.max(0, value)).toArray();

            assertHolds(Column.of(values).packed(), values);
            assertHolds(Column.of(clamped).packedBeside(Column.of(values).packed(), 7), clamped);
        }
    }

    @Test
    void valuesTakeTheBitsThatTheirRangeNeeds() {
        assertThat(bytesPerValue(() -> 5)).isLessThan(0.14);
        assertThat(bytesPerValue(() -> random.nextInt(800) / 10.0)).isLessThan(1.26);
        assertThat(bytesPerValue(() -> random.nextBoolean() ? NaN : 1e12 + random.nextInt(60_000)))
                .isLessThan(2.01);
        assertThat(bytesPerValue(() -> (float) random.nextGaussian())).isLessThan(4.01);
        assertThat(bytesPerValue(random::nextGaussian)).isEqualTo(8);
    }

    @Test
    void aFewValuesInFullPrecisionDoNotWidenTheRest() {
        assertThat(bytesPerValue(() -> random.nextInt(50) == 0 ? Math.PI : random.nextInt(200)))
                .isLessThan(1.5);
    }

    @Test
    void meansOfWholeNumbersArePackedAsTheirSums() {
        double[] means =
                random.ints(1_000, 0, 250).mapToDouble(sum -> sum / 7.0).toArray();
        assertThat(Column.of(means).packedBeside(Column.EMPTY, 7).bytes()).isLessThan(1_010);
    }

    @Test
    void readersShareAnArrayWhileOneHoldsIt() {
        double[] values = random.ints(100, 0, 9).asDoubleStream().toArray();
        Column packed = Column.of(values).packed();
        assertThat(packed.toArray(100)).isSameAs(values);
        assertThat(packed.toArray(101)).isSameAs(packed.toArray(101));
    }
}
