package faircast.forecaster.shard;

import faircast.core.intake.Clocks;
import faircast.forecaster.runtime.IdleClock;
import java.util.function.LongSupplier;

/** A shard's view of the clocks, read once for each piece of work. */
final class ShardClocks implements Clocks {
    private final String panel;
    private final LongSupplier wallClock;
    private final IdleClock idleClock;
    private long wall;
    private long idle;
    private long processIdle;
    private boolean isTimeoutNear;

    ShardClocks(String panel, LongSupplier wallClock, IdleClock idleClock) {
        this.panel = panel;
        this.wallClock = wallClock;
        this.idleClock = idleClock;
        advanceWithoutIdling();
    }

    /** Moves to the present. */
    void advance() {
        long before = processIdle;
        advanceWithoutIdling();
        idle += idleClock.isHeldFor(panel) ? 0 : processIdle - before;
    }

    /** Moves to the present without counting any idle time, because the shard has had unread input. */
    void advanceWithoutIdling() {
        wall = wallClock.getAsLong();
        processIdle = idleClock.millis();
        if (isTimeoutNear) {
            isTimeoutNear = false;
            idleClock.expectTimeout();
        }
    }

    @Override
    public long wallMillis() {
        return wall;
    }

    @Override
    public long idleMillis() {
        return idle;
    }

    @Override
    public boolean hasIdledUntil(long millis) {
        if (idle < millis && millis - idle <= IdleClock.NEAR_MILLIS) {
            isTimeoutNear = true;
        }
        return idle >= millis;
    }
}
