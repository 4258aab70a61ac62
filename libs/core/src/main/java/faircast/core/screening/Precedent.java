package faircast.core.screening;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * What one series' recent readings show it to be capable of.
 *
 * <p>Distances are between square roots, which evens out the noise of counts. The few most extreme readings and jumps
 * are left out, so that one artefact does not hide the next.
 */
final class Precedent {
    /** With fewer readings than this, nothing is called an outlier. */
    static final int MIN_READINGS = 12;

    static final int MAX_TRIMMED = 4;
    /** A jump is never taken to be less than this share of the root, or a constant series could not move at all. */
    static final double MIN_JUMP = 0.02;

    private static final int READINGS_PER_TRIMMED = 14;
    private static final int MIN_RISES = 8;
    private static final int LEVEL_READINGS = 7;

    /** Newest first. */
    private final double[] readings;

    private final double[] sorted;
    private final int trimmed;

    Precedent(double[] newestFirst) {
        this.readings = newestFirst;
        this.sorted = newestFirst.clone();
        Arrays.sort(sorted);
        this.trimmed = trimmedOf(newestFirst.length);
    }

    static double root(double value) {
        return Math.copySign(Math.sqrt(Math.abs(value)), value);
    }

    int count() {
        return readings.length;
    }

    /** The reading with this many others after it. */
    double back(int later) {
        return readings[later];
    }

    /** The same without its newest readings. */
    Precedent before(int newest) {
        return new Precedent(Arrays.copyOfRange(readings, newest, readings.length));
    }

    double low() {
        return sorted[trimmed];
    }

    double high() {
        return sorted[sorted.length - 1 - trimmed];
    }

    /** The mean of the newest readings, each held within the range; 0 if there are none. */
    double level() {
        return Arrays.stream(readings)
                .limit(LEVEL_READINGS)
                .map(value -> Math.max(low(), Math.min(high(), value)))
                .average()
                .orElse(0);
    }

    /** The median of a run of readings with this many such runs after it. Seven days hold each weekday once. */
    double medianOfRun(int later) {
        double[] run = Arrays.stream(readings)
                .skip((long) later * LEVEL_READINGS)
                .limit(LEVEL_READINGS)
                .sorted()
                .toArray();
        return run[run.length / 2];
    }

    boolean isWholeNumbers() {
        return Arrays.stream(readings).allMatch(value -> value == Math.rint(value));
    }

    long negatives() {
        return Arrays.stream(readings).filter(value -> value < 0).count();
    }

    /** Whether it has risen often and never fallen, as a running total does. */
    boolean neverFalls() {
        int rises = 0;
        for (int i = 1; i < readings.length; i++) {
            if (readings[i - 1] < readings[i]) {
                return false;
            }
            rises += readings[i - 1] > readings[i] ? 1 : 0;
        }
        return rises >= MIN_RISES;
    }

    /** A large but ordinary move: from one reading to the next, or from one season to the next if that is smaller. */
    double jump(DoubleUnaryOperator scale, double seasonalJump) {
        double[] scaled = Arrays.stream(readings).map(scale).toArray();
        double[] jumps = new double[scaled.length - 1];
        Arrays.setAll(jumps, i -> Math.abs(scaled[i] - scaled[i + 1]));
        double oneUnit = isWholeNumbers() ? scale.applyAsDouble(low() + 1) - scale.applyAsDouble(low()) : 0;
        double least = Math.max(oneUnit, MIN_JUMP * Math.abs(scaled[0]));
        return Math.max(least, Math.min(largeOrdinary(jumps), seasonalJump));
    }

    /** The largest jump but for a few, of which each artefact makes two: there and back. It sorts them. */
    static double largeOrdinary(double[] jumps) {
        Arrays.sort(jumps);
        return jumps[jumps.length - 1 - 2 * (trimmedOf(jumps.length + 1) + 1)];
    }

    private static int trimmedOf(int count) {
        return Math.min(MAX_TRIMMED, count / READINGS_PER_TRIMMED);
    }

    /** How many of the newest readings in a row have a value. */
    int runOf(double value) {
        int run = 0;
        while (run < readings.length && readings[run] == value) {
            run++;
        }
        return run;
    }

    /** The chance that a reading repeats the one before, by Laplace's rule. */
    double repeatRate() {
        int repeats = 0;
        for (int i = 1; i < readings.length; i++) {
            repeats += readings[i] == readings[i - 1] ? 1 : 0;
        }
        return (repeats + 1.0) / (readings.length + 1);
    }
}
