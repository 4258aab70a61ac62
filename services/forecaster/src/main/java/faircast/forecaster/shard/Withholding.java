package faircast.forecaster.shard;

import faircast.core.intake.Clocks;
import faircast.core.state.StateWriter;
import faircast.forecaster.store.StorePath;
import faircast.kafka.feed.PublishPolicy;

/**
 * Whether the forecasts of a shard's newest origin are being held back by its {@link PublishPolicy}. Once the shard has
 * fallen quiet they are the newest that there are, and are due after all.
 */
final class Withholding {
    private static final long QUIET_MILLIS = 2_000;
    private static final int FORMAT = 1;

    private final StorePath mark;
    private final Clocks clocks;
    private boolean isOn;
    private long sinceIdleMillis;

    Withholding(StorePath mark, Clocks clocks) {
        this.mark = mark;
        this.clocks = clocks;
        this.isOn = mark.find() != null;
        this.sinceIdleMillis = clocks.idleMillis();
    }

    /** Takes a new origin. */
    void follow(PublishPolicy policy, long origin) {
        sinceIdleMillis = clocks.idleMillis();
        if (policy.publishes(origin)) {
            end();
        } else if (!isOn) {
            isOn = true;
            mark.put(new StateWriter(FORMAT).toBytes());
        }
    }

    boolean isOn() {
        return isOn;
    }

    boolean isOverdue() {
        return isOn && clocks.idleMillis() - sinceIdleMillis >= QUIET_MILLIS;
    }

    void end() {
        if (isOn) {
            isOn = false;
            mark.removeSmall();
        }
    }
}
