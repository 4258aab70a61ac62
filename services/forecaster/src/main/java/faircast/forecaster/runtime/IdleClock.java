package faircast.forecaster.runtime;

import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** The clock on which idle time-outs run. It stands still in a backlog, so that unread input is not taken for silence. */
public final class IdleClock {
    private final AtomicLong millis = new AtomicLong();
    private final AtomicBoolean interrupted = new AtomicBoolean();

    private volatile Set<String> held = Set.of();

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
