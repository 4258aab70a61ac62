package faircast.tables.gather;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;

/** How often each distance comes between one reading of a series and its next. */
final class GapHistogram {
    private static final long NEVER = Long.MIN_VALUE;

    private final NavigableMap<Long, Long> counts = new TreeMap<>();
    private long runGap;
    private long runLength;

    /** Distances are in the unit of {@code position}. If no series has two readings, they are between the times. */
    GapHistogram(List<Slot> slots, int seriesCount, ToLongFunction<Slot> position) {
        long[] last = new long[seriesCount];
        Arrays.fill(last, NEVER);
        for (Slot slot : slots) {
            long now = position.applyAsLong(slot);
            slot.forEach((series, reading) -> {
                add(last[series] == NEVER ? 0 : now - last[series]);
                last[series] = now;
            });
        }
        endRun();
        if (counts.isEmpty()) {
            for (int i = 1; i < slots.size(); i++) {
                add(position.applyAsLong(slots.get(i)) - position.applyAsLong(slots.get(i - 1)));
            }
            endRun();
        }
    }

    boolean isEmpty() {
        return counts.isEmpty();
    }

    /** The lower median. */
    long median() {
        long left = (total() + 1) / 2;
        for (Map.Entry<Long, Long> gap : counts.entrySet()) {
            left -= gap.getValue();
            if (left <= 0) {
                return gap.getKey();
            }
        }
        return 0;
    }

    /** The longest distance that all are multiples of. */
    long divisor() {
        return counts.keySet().stream()
                .map(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValue();
    }

    double share(LongPredicate test) {
        long passing = counts.entrySet().stream()
                .filter(gap -> test.test(gap.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
        return (double) passing / total();
    }

    private long total() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Most gaps equal the one before, and counting runs of equal gaps saves a map look-up for each. */
    private void add(long gap) {
        if (gap != runGap) {
            endRun();
            runGap = gap;
        }
        runLength++;
    }

    private void endRun() {
        if (runGap > 0 && runLength > 0) {
            counts.merge(runGap, runLength, Long::sum);
        }
        runLength = 0;
    }
}
