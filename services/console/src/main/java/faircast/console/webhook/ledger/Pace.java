package faircast.console.webhook.ledger;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;

/** How fast one panel's data is moving, against the wall clock. */
final class Pace {
    /** How far back steps count, and so the longest that one step of a backlog may take. */
    private static final Duration WINDOW = Duration.ofMinutes(1);

    /** A load is over after this long without a step, if no input is left. It outlasts two askings of the lag. */
    private static final Duration REST = Duration.ofSeconds(5);

    private static final int MIN_SPEED = 2;

    /** An alert may be of the step before the newest, so two steps at once show nothing. */
    private static final int MIN_STEPS_APART = 2;

    /** When each step was last written about. */
    private final NavigableMap<Long, Instant> written = new TreeMap<>();

    private Instant movedAt = Instant.MIN;
    private boolean isRacing;

    static boolean outruns(Duration ofData, Duration ofClock) {
        return ofData.compareTo(ofClock.multipliedBy(MIN_SPEED)) > 0;
    }

    /** Speed goes by the writers' clocks, so that a reader which is catching up does not take live data for a load. */
    void saw(long step, Duration stepLength, Instant writtenAt, Instant now) {
        Instant before = written.get(step);
        if (before != null && !writtenAt.isAfter(before)) {
            return;
        }
        written.put(step, writtenAt);
        Instant newest = Collections.max(written.values());
        written.values().removeIf(at -> at.isBefore(newest.minus(WINDOW)));
        long apart = written.lastKey() - written.firstKey();
        isRacing = apart >= MIN_STEPS_APART
                && outruns(stepLength.multipliedBy(apart), Duration.between(Collections.min(written.values()), newest));
        movedAt = written.containsKey(step) ? now : movedAt;
    }

    boolean isLoading(Instant now, boolean hasBacklog) {
        return isRacing && now.isBefore(movedAt.plus(hasBacklog ? WINDOW : REST));
    }
}
