package faircast.forecaster.runtime;

import java.time.Duration;

/**
 * When a stream thread should commit ahead of its interval. Nothing can be read until it is committed, so a thread with
 * time to spare commits at once; a commit costs as much as a step, so a thread in a backlog lets the interval pass.
 */
final class CommitPolicy {
    /** How often to ask, and how long without a record means that the input has been drained. */
    static final Duration IDLE_GAP = Duration.ofMillis(4);

    private static final long TRICKLE_NANOS = Duration.ofMillis(50).toNanos();
    private static final int BUSY_ONE_PART_IN = 10;

    /** All the tasks of a thread share its transaction. */
    private static final ThreadLocal<CommitPolicy> OF_THREAD = ThreadLocal.withInitial(CommitPolicy::new);

    private long firstNanos;
    private long lastNanos;
    private long busyNanos;
    private boolean hasWorked;

    static CommitPolicy ofThisThread() {
        return OF_THREAD.get();
    }

    void worked(long startNanos, long endNanos) {
        firstNanos = hasWorked ? firstNanos : startNanos;
        lastNanos = endNanos;
        busyNanos += endNanos - startNanos;
        hasWorked = true;
    }

    boolean shouldCommit(long nowNanos) {
        long open = nowNanos - firstNanos;
        boolean isTrickle = open >= TRICKLE_NANOS && busyNanos * BUSY_ONE_PART_IN < open;
        return hasWorked && (nowNanos - lastNanos >= IDLE_GAP.toNanos() || isTrickle);
    }

    void committed() {
        hasWorked = false;
        busyNanos = 0;
    }
}
