package faircast.trainer;

import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the forecaster is behind, by how old its unread input is. Counting records would not tell, since one
 * routed record holds anything from one observation to thousands.
 */
final class BacklogDetector {
    private static final long MAX_LAG = Duration.ofSeconds(5).toNanos();

    /** A partition may end in a transaction's marker, which the forecaster need never commit past. */
    private static final int MARKERS = 1;

    private @Nullable Mark awaited;
    private @Nullable Mark reached;

    /** Where the input ended at some time. */
    private record Mark(Map<TopicPartition, Long> ends, long nanos) {
        boolean isReached(Map<TopicPartition, Long> committed) {
            return ends.entrySet().stream()
                    .allMatch(end -> committed.getOrDefault(end.getKey(), 0L) >= end.getValue() - MARKERS);
        }
    }

    /** True unless all input that is a few seconds old is known to have been read. */
    boolean exists(long nowNanos, Map<TopicPartition, Long> committed, Supplier<Map<TopicPartition, Long>> ends) {
        if (awaited == null || awaited.isReached(committed)) {
            Mark present = new Mark(ends.get(), nowNanos);
            reached = present.isReached(committed) ? present : awaited;
            awaited = present;
        }
        return reached == null || nowNanos - reached.nanos() > MAX_LAG;
    }
}
