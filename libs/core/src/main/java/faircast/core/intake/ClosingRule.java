package faircast.core.intake;

import faircast.core.panel.Panel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * Decides whether a shard's oldest open step closes. It does at the first of these.
 *
 * <ul>
 *   <li><b>Complete:</b> every live series has reported it.
 *   <li><b>Passed:</b> most live series are more than {@code grace} steps past it, and no input partition holds it.
 *   <li><b>Idle:</b> most live series have reported it, and the shard has been quiet for the idle timeout.
 *   <li><b>Outrun:</b> the series that lack it, even if they are most, fell silent while others went on for a few steps.
 * </ul>
 *
 * <p>Three things hold a step back. A first step is never complete unless the series are declared. One that follows a
 * gap waits a moment for the gap's readings. A lone series' jump in time waits until later steps bear it out.
 *
 * <p>Where absent readings are zeros, most series may never report a step, so no majority is asked for. It has passed once
 * any series is past it, and is idle once its last interval has begun. No series is outrun.
 *
 * <p>{@code send} foretells this rule in its {@code ShardOutlook}, so a change here needs one there.
 */
public final class ClosingRule {
    /** A series is live, and so is waited for, if it was seen in this many of the last closed steps. */
    public static final int LIVENESS_STEPS = 3;

    /** How many later steps must be open before a jump in time, or a lead over the other series, is believed. */
    public static final int CONFIRMING_STEPS = 3;

    /** How long a series or partition that is behind must be silent before the shard stops waiting for it. */
    static final long SILENCE_TIMEOUT_MILLIS = 30_000;

    /** How long a step that follows a gap waits, in case the readings for the gap are only out of order. */
    static final long GAP_WAIT_MILLIS = 2_000;

    /** With this many steps open, the series and partitions that are behind are no longer waited for. */
    static final int MAX_WAITING_STEPS = 100_000;

    private final Panel panel;
    private final StepCompleteness completeness;
    private final NavigableMap<Long, OpenStep> open;
    private final Clocks clocks;
    private final ReadingSlots slots;
    private final boolean absentIsZero;

    /**
     * What the shard knows besides which series have reported.
     *
     * @param knowsItsSeries false at the first step of a shard that has no declared series
     * @param followsGap whether the step before it has had no readings
     * @param lastArrivalMillis when the shard's latest reading arrived, on the idle clock
     */
    record ShardStatus(boolean knowsItsSeries, boolean followsGap, long lastArrivalMillis) {}

    ClosingRule(Panel panel, StepCompleteness completeness, NavigableMap<Long, OpenStep> open, Clocks clocks) {
        this.panel = panel;
        this.completeness = completeness;
        this.open = open;
        this.clocks = clocks;
        this.slots = new ReadingSlots(panel);
        this.absentIsZero = panel.absentIsZero();
    }

    /** The conditions that one more reading can bring about. They cost the same however many series there are. */
    Optional<CloseReason> afterReading(ShardStatus status) {
        if (mayBeStray(status)) {
            return Optional.empty();
        }
        if (isComplete(status)) {
            return Optional.of(CloseReason.COMPLETE);
        }
        return isPassed(status) ? Optional.of(CloseReason.PASSED) : Optional.empty();
    }

    /** The conditions of {@link #afterReading}, and those that depend on the idle clock. */
    Optional<CloseReason> afterSilence(ShardStatus status) {
        return afterReading(status)
                .or(() -> isIdle(status) ? Optional.of(CloseReason.IDLE) : Optional.empty())
                .or(() -> isOutrun() ? Optional.of(CloseReason.OUTRUN) : Optional.empty());
    }

    /**
     * How much more silence would close the step, to the second; absent if none would. Whatever closes a step after some
     * silence does so after a longer one too, so this searches with the rule itself.
     */
    Optional<Duration> silenceToClose(ShardStatus status) {
        long tooShort = -1;
        long enough = IntakeLimits.MAX_AHEAD.plus(panel.idleTimeout()).toSeconds();
        if (!closesAfter(enough, status)) {
            return Optional.empty();
        }
        while (enough - tooShort > 1) {
            long middle = (tooShort + enough) / 2;
            if (closesAfter(middle, status)) {
                enough = middle;
            } else {
                tooShort = middle;
            }
        }
        return Optional.of(Duration.ofSeconds(enough));
    }

    private boolean closesAfter(long seconds, ShardStatus status) {
        record Later(long wallMillis, long idleMillis) implements Clocks {}
        Clocks later = new Later(clocks.wallMillis() + 1_000 * seconds, clocks.idleMillis() + 1_000 * seconds);
        return new ClosingRule(panel, completeness, open, later)
                .afterSilence(status)
                .isPresent();
    }

    /**
     * Whether a step after a gap may come from a wrong timestamp. A single series has no others to confirm its jump, so
     * the step waits until a few more follow it, or until the shard falls silent and the step is not in the future.
     */
    private boolean mayBeStray(ShardStatus status) {
        if (!status.followsGap() || !completeness.hasAtMostOneLive()) {
            return false;
        }
        boolean isFollowed = open.size() > CONFIRMING_STEPS && hasMovedOn();
        return !isFollowed
                && !(silentFor(SILENCE_TIMEOUT_MILLIS, status.lastArrivalMillis()) && hasBegun(completeness.step()));
    }

    private boolean isComplete(ShardStatus status) {
        return status.knowsItsSeries()
                && completeness.allHaveReported()
                && (!status.followsGap()
                        || completeness.mostHaveClearedTheGap()
                        || silentFor(GAP_WAIT_MILLIS, status.lastArrivalMillis()));
    }

    private boolean hasMovedOn() {
        if (!absentIsZero) {
            return completeness.mostHavePassed();
        }
        long firstPast = completeness.step() + panel.grace() + 1;
        Long past = open.ceilingKey(firstPast);
        // One series is enough here, so a jump, which may be a wrong time, needs a second step to bear it out.
        Long witness = past == null || past == firstPast ? past : open.higherKey(past);
        return witness != null && hasBegun(witness);
    }

    private boolean isPassed(ShardStatus status) {
        if (!hasMovedOn()) {
            return false;
        }
        Map.Entry<Long, OpenStep> ahead = open.higherEntry(completeness.step() + panel.grace());
        if (ahead == null || open.size() >= MAX_WAITING_STEPS) {
            return true;
        }
        boolean awaitsEverySource = !status.knowsItsSeries() || completeness.awaitsSeriesWithoutSource();
        for (InputPartition source : completeness.sources()) {
            boolean isBehind = (awaitsEverySource || source.awaited > 0) && !completeness.hasPassed(source.position);
            if (isBehind
                    && !silentFor(
                            SILENCE_TIMEOUT_MILLIS,
                            Math.max(source.lastArrivalMillis, ahead.getValue().openedMillis))) {
                return false;
            }
        }
        return true;
    }

    private boolean isIdle(ShardStatus status) {
        boolean mayBeWhole = absentIsZero
                ? slots.lastStartOf(completeness.step()) <= clocks.wallMillis()
                : completeness.mostHaveReported();
        return mayBeWhole
                && silentFor(panel.idleTimeout().toMillis(), status.lastArrivalMillis())
                && !mayBeStray(status);
    }

    /** Steps in the future do not count, or a sensor with a wrong clock would close steps ahead of the other series. */
    private boolean isOutrun() {
        int lead = panel.grace() + CONFIRMING_STEPS;
        if (absentIsZero || open.size() <= lead) {
            return false;
        }
        List<Arrival> arrivals =
                completeness.laggards().map(laggard -> laggard.lastArrival).toList();
        if (arrivals.isEmpty()) {
            return false;
        }
        long order = arrivals.stream().mapToLong(Arrival::order).max().orElseThrow();
        long millis = arrivals.stream().mapToLong(Arrival::millis).max().orElseThrow();
        long timeout = Math.min(SILENCE_TIMEOUT_MILLIS, panel.idleTimeout().toMillis());
        int stepsSinceTheirSilence = 0;
        for (Map.Entry<Long, OpenStep> later :
                open.tailMap(completeness.step(), false).entrySet()) {
            stepsSinceTheirSilence += later.getValue().lastArrivalOrder >= order ? 1 : 0;
            if (stepsSinceTheirSilence == lead) {
                return hasBegun(later.getKey())
                        && (open.size() >= MAX_WAITING_STEPS
                                || silentFor(timeout, Math.max(millis, later.getValue().openedMillis)));
            }
        }
        return false;
    }

    private boolean silentFor(long millis, long sinceMillis) {
        return clocks.hasIdledUntil(sinceMillis + millis);
    }

    private boolean hasBegun(long step) {
        return panel.grid().startOf(step) <= clocks.wallMillis();
    }
}
