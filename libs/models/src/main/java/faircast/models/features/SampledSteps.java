package faircast.models.features;

import faircast.core.history.History;
import faircast.core.time.StepSize;
import java.math.BigInteger;
import java.time.Duration;

/**
 * The steps up to an origin on which a series' statistics are measured. Steps shorter than a day are thinned, so that a
 * fixed number of them spans two weeks. They then fall on multiples of a stride, and many origins share them.
 *
 * @param newest the origin, or the last multiple of the stride before it
 */
public record SampledSteps(long newest, int stride, int count) {
    private static final int MAX_COUNT = 128;

    /** A young history is thinned only as far as leaves it this many steps. */
    private static final int MIN_THINNED_COUNT = 16;

    public static SampledSteps upTo(long origin, History history) {
        long span = origin - history.stepAt(0);
        int stride = strideFor(history.panel().grid().size());
        while (stride > 1 && span < (long) MIN_THINNED_COUNT * stride) {
            stride /= 2;
        }
        long newest = origin - Math.floorMod(origin, stride);
        return new SampledSteps(newest, stride, (int) Math.min(MAX_COUNT, (newest - history.stepAt(0)) / stride + 1));
    }

    /** It shares no factor with the steps in a day, so that every time of day is sampled. */
    private static int strideFor(StepSize step) {
        int stride = Math.max(1, step.stepsIn(Duration.ofDays(14)) / MAX_COUNT);
        BigInteger day = BigInteger.valueOf(step.stepsIn(Duration.ofDays(1)));
        while (stride > 1 && day.gcd(BigInteger.valueOf(stride)).intValue() > 1) {
            stride++;
        }
        return stride;
    }

    /** From 0, the newest, to {@code count - 1}. */
    public long at(int index) {
        return newest - (long) index * stride;
    }
}
