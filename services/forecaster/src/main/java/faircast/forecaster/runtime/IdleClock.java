package faircast.forecaster.runtime;

import faircast.kafka.topics.PollRest;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** The clock on which idle time-outs run. It stands still in a backlog, so that unread input is not taken for silence. */
public final class IdleClock {
    /** From this long before a time-out, the clock must be exact and the shards must look at it often. */
    public static final long NEAR_MILLIS = 10_000;

    private final AtomicLong millis = new AtomicLong();
    private final AtomicBoolean interrupted = new AtomicBoolean();

    private volatile Set<String> held = Set.of();
    private volatile long expectedUntilNanos = System.nanoTime();

    /** Says, on a stream thread, that one of its shards has a time-out that is near. */
    public void expectTimeout() {
        expectedUntilNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(NEAR_MILLIS);
        PollRest.postpone();
    }

    boolean isTimeoutExpected() {
        return System.nanoTime() - expectedUntilNanos < 0;
    }

    public long millis() {
        return millis.get();
    }

    /** Says that input which has been taken from its topic is still waiting, so that the time just gone is not counted. */
    public void interrupt() {
        interrupted.set(true);
    }

    /** Names the panels whose source has unread records. For them the clock does not count, whatever it does for others. */
    public void holdFor(Set<String> panels) {
        held = Set.copyOf(panels);
    }

    public boolean isHeldFor(String panel) {
        return held.contains(panel);
    }

    public void advance(long elapsedMillis) {
        if (!interrupted.getAndSet(false)) {
            millis.addAndGet(elapsedMillis);
        }
    }
}
