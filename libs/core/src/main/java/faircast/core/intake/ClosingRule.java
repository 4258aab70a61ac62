package faircast.core.intake;

import faircast.core.panel.Panel;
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
 */
final class ClosingRule {
    /** A series is live if it was seen in this many of the last closed steps. */
    static final int FEW_STEPS = 3;

    /** How long those that are behind must be silent before the shard goes on without them. */
    static final long PATIENCE_MILLIS = 30_000;

    /** How long a step that follows a gap waits to see whether the gap is only disorder. */
    static final long SETTLING_MILLIS = 2_000;

    /** With this many steps open, those that are behind are no longer waited for. */
    static final int CROWDED = 100_000;

    private final Panel panel;
    private final StepCompleteness attendance;
    private final NavigableMap<Long, OpenStep> open;
    private final Clocks clocks;

    /**
     * What the shard knows besides who has reported.
     *
     * @param knowsItsSeries false at the first step of a shard that has no declared series
     * @param followsGap whether the step before it has had no readings
     * @param heardMillis when the shard's latest reading arrived, on the listening clock
     */
    record Situation(boolean knowsItsSeries, boolean followsGap, long heardMillis) {}

    ClosingRule(Panel panel, StepCompleteness attendance, NavigableMap<Long, OpenStep> open, Clocks clocks) {
        this.panel = panel;
        this.attendance = attendance;
        this.open = open;
        this.clocks = clocks;
    }

    /** The conditions that one more reading can bring about. They cost the same however many series there are. */
    Optional<CloseReason> afterReading(Situation situation) {
        if (mayBeStray(situation)) {
            return Optional.empty();
        }
        if (isComplete(situation)) {
            return Optional.of(CloseReason.COMPLETE);
        }
        return isPassed(situation) ? Optional.of(CloseReason.PASSED) : Optional.empty();
    }

    /** Those, and the conditions that silence brings about. */
    Optional<CloseReason> afterSilence(Situation situation) {
        return afterReading(situation)
                .or(() -> isIdle(situation) ? Optional.of(CloseReason.IDLE) : Optional.empty())
                .or(() -> isOutrun() ? Optional.of(CloseReason.OUTRUN) : Optional.empty());
    }

    /** With no other series to vouch for it, a jump is believed once a few steps follow it, or nothing contradicts it. */
    private boolean mayBeStray(Situation situation) {
        if (!situation.followsGap() || !attendance.isLone()) {
            return false;
        }
        boolean isFollowed = open.size() > FEW_STEPS && attendance.mostHavePassed();
        return !isFollowed && !(silentFor(PATIENCE_MILLIS, situation.heardMillis()) && hasBegun(attendance.step()));
    }

    private boolean isComplete(Situation situation) {
        return situation.knowsItsSeries()
                && attendance.allHaveReported()
                && (!situation.followsGap()
                        || attendance.mostHaveClearedTheGap()
                        || silentFor(SETTLING_MILLIS, situation.heardMillis()));
    }

    private boolean isPassed(Situation situation) {
        if (!attendance.mostHavePassed()) {
            return false;
        }
        Map.Entry<Long, OpenStep> ahead = open.higherEntry(attendance.step() + panel.grace());
        if (ahead == null || open.size() >= CROWDED) {
            return true;
        }
        boolean anyMayOwe = !situation.knowsItsSeries() || attendance.awaitsUnheardSeries();
        for (InputPartition source : attendance.sources()) {
            boolean isBehind = (anyMayOwe || source.awaited > 0) && !attendance.hasPassed(source.position);
            if (isBehind && !silentFor(PATIENCE_MILLIS, Math.max(source.heardMillis, ahead.getValue().openedMillis))) {
                return false;
            }
        }
        return true;
    }

    private boolean isIdle(Situation situation) {
        return attendance.mostHaveReported()
                && silentFor(panel.idleTimeout().toMillis(), situation.heardMillis())
                && !mayBeStray(situation);
    }

    /** Steps that are still to come do not count: a sensor with a wrong clock must not outrun the rest. */
    private boolean isOutrun() {
        int lead = panel.grace() + FEW_STEPS;
        if (open.size() <= lead) {
            return false;
        }
        List<Arrival> heard =
                attendance.laggards().map(laggard -> laggard.heard).toList();
        if (heard.isEmpty()) {
            return false;
        }
        long order = heard.stream().mapToLong(Arrival::order).max().orElseThrow();
        long millis = heard.stream().mapToLong(Arrival::millis).max().orElseThrow();
        long patience = Math.min(PATIENCE_MILLIS, panel.idleTimeout().toMillis());
        for (Map.Entry<Long, OpenStep> later :
                open.tailMap(attendance.step(), false).entrySet()) {
            lead -= later.getValue().touchedOrder >= order ? 1 : 0;
            if (lead == 0) {
                return hasBegun(later.getKey())
                        && (open.size() >= CROWDED
                                || silentFor(patience, Math.max(millis, later.getValue().openedMillis)));
            }
        }
        return false;
    }

    private boolean silentFor(long millis, long sinceMillis) {
        return clocks.listeningMillis() - sinceMillis >= millis;
    }

    private boolean hasBegun(long step) {
        return panel.grid().startOf(step) <= clocks.wallMillis();
    }
}
