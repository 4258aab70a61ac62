package faircast.tables;

import faircast.core.history.Frame;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values that one series has in a file, in order of time, with their steps on the reading grid. */
final class SeriesValues {
    private final String id;
    private final long[] steps;
    private final double[] values;

    private SeriesValues(String id, long[] steps, double[] values) {
        this.id = id;
        this.steps = steps;
        this.values = values;
    }

    static SeriesValues of(Readings readings, int position) {
        long[] steps = new long[readings.frames().size()];
        double[] values = new double[steps.length];
        int count = 0;
        for (Frame frame : readings.frames()) {
            steps[count] = frame.step();
            values[count] = frame.values()[position];
            count += Double.isNaN(values[count]) ? 0 : 1;
        }
        return new SeriesValues(
                readings.series().get(position), Arrays.copyOf(steps, count), Arrays.copyOf(values, count));
    }

    String id() {
        return id;
    }

    int count() {
        return steps.length;
    }

    long step(int index) {
        return steps[index];
    }

    double value(int index) {
        return values[index];
    }

    DoubleStream values() {
        return Arrays.stream(values);
    }

    /** How many steps there are from its first value to its last, both included. */
    long span() {
        return count() == 0 ? 0 : steps[count() - 1] - steps[0] + 1;
    }

    /** The values at the indexes that pass a test. */
    SeriesValues filter(IntPredicate keeps) {
        int[] kept = IntStream.range(0, count()).filter(keeps).toArray();
        return new SeriesValues(
                id,
                Arrays.stream(kept).mapToLong(index -> steps[index]).toArray(),
                Arrays.stream(kept).mapToDouble(index -> values[index]).toArray());
    }
}
