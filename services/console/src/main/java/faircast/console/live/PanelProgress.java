package faircast.console.live;

import faircast.core.panel.Panel;
import java.time.Duration;
import java.time.Instant;

/** A panel's newest closed step, and when by the wall clock it closed. */
public record PanelProgress(long newestStep, Instant closedAt) {
    /**
     * How long a panel that is fed on time may go without closing a step: one step may be skipped, and the next may
     * wait for the idle timeout.
     */
    public static Duration lateAfter(Panel panel) {
        return panel.grid().size().nominal().multipliedBy(2).plus(panel.idleTimeout());
    }

    public Duration quietAt(Instant now) {
        return now.isBefore(closedAt) ? Duration.ZERO : Duration.between(closedAt, now);
    }
}
