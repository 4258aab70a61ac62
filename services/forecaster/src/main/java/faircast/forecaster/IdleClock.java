package faircast.forecaster;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** The clock on which silence is measured. It moves only over time in which all input was read. */
final class IdleClock {
    private final AtomicLong millis = new AtomicLong();
    private final AtomicBoolean interrupted = new AtomicBoolean();

    long millis() {
        return millis.get();
    }

    /** Says that input which has been taken from its topic is still waiting, so that the time just gone is not counted. */
    void interrupt() {
        interrupted.set(true);
    }

    void advance(long elapsedMillis) {
        if (!interrupted.getAndSet(false)) {
            millis.addAndGet(elapsedMillis);
        }
    }
}
