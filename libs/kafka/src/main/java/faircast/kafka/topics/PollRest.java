package faircast.kafka.topics;

import java.time.Duration;

/**
 * How long a stream thread waits for records. Short polls let it commit as soon as its input is drained, go on with work
 * that it has put off, and meet a time-out. With none of these in sight they only cost CPU time, so it takes long ones.
 * A record ends a poll at once, and so is never held up.
 */
public final class PollRest {
    static final Duration BEFORE_RESTING = Duration.ofSeconds(10);
    static final Duration RESTING_POLL = Duration.ofSeconds(1);

    /** A tick or a commit that finds nothing to do takes less than this. */
    static final Duration MIN_WORK = Duration.ofMillis(50);

    private static final ThreadLocal<PollRest> OF_THREAD =
            ThreadLocal.withInitial(() -> new PollRest(System.nanoTime()));

    private long polledNanos;
    private long busyNanos;

    PollRest(long nowNanos) {
        this.polledNanos = nowNanos;
        this.busyNanos = nowNanos;
    }

    /** Keeps the calling thread's polls short for the next ten seconds. */
    public static void postpone() {
        ofThisThread().busyNanos = System.nanoTime();
    }

    static PollRest ofThisThread() {
        return OF_THREAD.get();
    }

    /** A thread that asks for no wait has other things to do. */
    Duration timeoutAt(long nowNanos, Duration asked) {
        if (asked.isZero() || nowNanos - polledNanos >= MIN_WORK.toNanos()) {
            busyNanos = nowNanos;
        }
        boolean isResting = nowNanos - busyNanos >= BEFORE_RESTING.toNanos();
        return isResting && asked.compareTo(RESTING_POLL) < 0 ? RESTING_POLL : asked;
    }

    void polled(long nowNanos, int records) {
        polledNanos = nowNanos;
        if (records > 0) {
            busyNanos = nowNanos;
        }
    }
}
