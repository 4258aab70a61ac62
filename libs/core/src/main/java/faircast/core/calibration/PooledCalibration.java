package faircast.core.calibration;

import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The calibration factors, by horizon and level, that the series of a group or of a whole shard share.
 *
 * <p>A pool widens or narrows both ends of an interval alike. When many series miss on one side it is mostly a trend
 * that they share, and a one-sided correction would be wrong as soon as that turned.
 */
final class PooledCalibration {
    private static final double RATE = 2.5;
    private static final double MIN_RATE = 0.005;
    /** Series often miss together, so even a large pool's step is one piece of evidence, and moves it only so far. */
    private static final double MAX_MOVE = 0.1;
    /** A pool of this many series learns at half the full rate. */
    private static final double HALF_RATE_SERIES = 10;

    private final int levelCount;
    private final int[] otherEnds;
    private final double[] sums;
    private final int[] counts;
    private double[] factors;
    private int[] steps;

    /** @param priorOutcomes what the first factors are worth; at a horizon of h steps, h outcomes overlap */
    PooledCalibration(int horizon, Levels levels, int priorOutcomes) {
        this.levelCount = levels.count();
        this.otherEnds = IntStream.range(0, levelCount)
                .map(level -> otherEnd(levels, level))
                .toArray();
        this.sums = new double[levelCount];
        this.counts = new int[levelCount];
        this.factors = new double[horizon * levelCount];
        this.steps = IntStream.rangeClosed(1, horizon)
                .map(ahead -> ahead * priorOutcomes)
                .toArray();
        Arrays.fill(factors, 1);
    }

    /** The level at the other end of this one's interval; itself if the panel has none. */
    private static int otherEnd(Levels levels, int level) {
        return IntStream.range(0, levels.count())
                .filter(other -> Math.abs(levels.at(other) + levels.at(level) - 1) < 1e-9)
                .findFirst()
                .orElse(level);
    }

    double factor(int cell) {
        return factors[cell];
    }

    void add(int level, double excess) {
        sums[level] += excess;
        counts[level]++;
    }

    /** Adds all that a narrower pool has been given. */
    void add(PooledCalibration part) {
        for (int level = 0; level < levelCount; level++) {
            sums[level] += part.sums[level];
            counts[level] += part.counts[level];
        }
    }

    /** The mean excess of misses, by level, since the last {@link #settle}. */
    double[] means() {
        double[] means = new double[levelCount];
        for (int level = 0; level < levelCount; level++) {
            means[level] = sums[level] / Math.max(1, counts[level]);
        }
        return means;
    }

    /** Moves one horizon's factors by what was added, less the mean excess that a wider pool already corrects. */
    void settle(int horizon, double[] corrected) {
        if (isEmpty()) {
            return;
        }
        steps[horizon - 1] = Math.min(steps[horizon - 1] + 1, 1_000_000);
        // Feedback comes a horizon late, so a far horizon must move more gently to stay stable.
        double rate = Math.max(MIN_RATE, RATE / (steps[horizon - 1] + 4)) / Math.sqrt(horizon);
        double[] means = means();
        for (int level = 0; level < levelCount; level++) {
            int other = otherEnds[level];
            double excess = (means[level] - corrected[level] + means[other] - corrected[other]) / 2;
            double move = rate * excess * counts[level] / (counts[level] + HALF_RATE_SERIES);
            int cell = (horizon - 1) * levelCount + level;
            factors[cell] =
                    Calibrator.bounded(factors[cell] * expOfSmall(Math.max(-MAX_MOVE, Math.min(MAX_MOVE, move))));
        }
        Arrays.fill(sums, 0);
        Arrays.fill(counts, 0);
    }

    /** Padé's approximation, which is within one part in ten million for a move of this size, and far quicker. */
    private static double expOfSmall(double move) {
        return (12 + move * (6 + move)) / (12 - move * (6 - move));
    }

    private boolean isEmpty() {
        for (int count : counts) {
            if (count > 0) {
                return false;
            }
        }
        return true;
    }

    void save(StateWriter out) {
        out.writeDoubles(factors);
        out.writeInts(steps);
    }

    void restore(StateReader in) {
        factors = in.readDoubles();
        steps = in.readInts();
    }
}
