package faircast.trainer;

import java.time.Duration;

/**
 * Holds a round back while a panel's frames are a backlog on its way in, since a model of a stale prefix would be
 * replaced at once. It is given the time in nanoseconds, and is for one panel.
 */
final class CatchUpDelay {
    private static final long QUIET = Duration.ofSeconds(3).toNanos();
    private static final long KEPT_UP = Duration.ofSeconds(10).toNanos();
    private static final long LONG_QUIET = Duration.ofSeconds(30).toNanos();
    private static final long MAX_WAIT = Duration.ofMinutes(15).toNanos();

    private final long dueSince;
    private long lastBehind;

    CatchUpDelay(long dueSince) {
        this.dueSince = dueSince;
        this.lastBehind = dueSince;
    }

    /** Notes that the forecaster, on this panel or another, has a backlog. */
    void sawBacklog(long now) {
        lastBehind = now;
    }

    boolean isOver(long now, long lastFrame) {
        long quiet = now - lastFrame;
        long keptUp = now - lastBehind;
        boolean arrived = quiet >= QUIET && keptUp > 0;
        boolean isLiveFeed = keptUp >= KEPT_UP;
        boolean backlogIsElsewhere = quiet >= LONG_QUIET;
        return arrived || isLiveFeed || backlogIsElsewhere || now - dueSince >= MAX_WAIT;
    }
}
