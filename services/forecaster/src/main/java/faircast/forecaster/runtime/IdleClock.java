package faircast.forecaster.runtime;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** The clock on which idle time-outs run. It stands still in a backlog, so that unread input is not taken for silence. */
public final class IdleClock {
    private final AtomicLong millis = new AtomicLong();
    private final AtomicBoolean interrupted = new AtomicBoolean();

    public long millis() {
        return millis.get();
    }

    /** Says that input which has been taken from its topic is still waiting, so that the time just gone is not counted. */
    public void interrupt() {
        interrupted.set(true);
    }

    public void advance(long elapsedMillis) {
        if (!interrupted.getAndSet(false)) {
            millis.addAndGet(elapsedMillis);
        }
    }
}
