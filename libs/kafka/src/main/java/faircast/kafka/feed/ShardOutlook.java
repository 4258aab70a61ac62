package faircast.kafka.feed;

import faircast.core.intake.ClosingRule;
import faircast.core.intake.ReadingSlots;
import faircast.core.panel.Panel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Works out which of a shard's steps will stay open once the forecaster has read all that was sent. It follows the
 * forecaster's {@code ClosingRule}, and takes the waits of half a minute or less in that as over.
 */
final class ShardOutlook {
    private final Panel panel;
    private final String shard;
    private final Reports reports;

    /** By step: the series that have any of its readings, and those that have its last. */
    private final NavigableMap<Long, BitSet> begun = new TreeMap<>();

    private final Map<Long, BitSet> finished = new HashMap<>();
    private final Map<Integer, Long> newest = new HashMap<>();
    private final Deque<BitSet> recent = new ArrayDeque<>();
    private final BitSet expected;

    /** @param series the shard's series that are declared, or have sent a reading */
    ShardOutlook(Panel panel, String shard, List<String> series, ClosedSteps closed, Reports reports) {
        this.panel = panel;
        this.shard = shard;
        this.reports = reports;
        this.expected = reports.bitsOf(series);
        ReadingSlots slots = new ReadingSlots(panel);
        long last = closed.newestOf(shard);
        reports.bySlot()
                .tailMap(last == Long.MIN_VALUE ? last : slots.lastOf(last), false)
                .forEach((slot, all) -> count(slots.stepOf(slot), slots.stepOf(slot + 1), both(all, expected)));
        closed.recentSeries(shard).stream().map(reports::bitsOf).forEach(recent::add);
        recent.forEach(expected::or);
    }

    /** The oldest step that has a report and is not closed; {@link Long#MAX_VALUE} if there is none. */
    long firstOpen() {
        return begun.isEmpty() ? Long.MAX_VALUE : begun.firstKey();
    }

    /** In order, up to a step. Each is as it will be once the series that owe those before it have reported them. */
    List<HeldStep> heldUpTo(long lastStep) {
        List<HeldStep> held = new ArrayList<>();
        begun.headMap(lastStep, true).forEach((step, own) -> {
            BitSet live = liveAt(own);
            BitSet owing = (BitSet) live.clone();
            owing.andNot(finished.getOrDefault(step, new BitSet()));
            if (!owing.isEmpty() && panel.hasFinerReadings()) {
                owing.andNot(past(owing, step));
            }
            BitSet seen = (BitSet) own.clone();
            if (!owing.isEmpty() && !isPassed(step, live) && !outruns(step, owing)) {
                boolean mostHaveReported = 2 * owing.cardinality() < live.cardinality();
                held.add(new HeldStep(shard, step, reports.idsOf(owing), mostHaveReported || panel.absentIsZero()));
                seen.or(owing);
            }
            recent.add(seen);
            if (recent.size() > ClosingRule.LIVENESS_STEPS) {
                recent.remove();
            }
        });
        return held;
    }

    private void count(long step, long stepOfNextSlot, BitSet series) {
        if (!series.isEmpty()) {
            begun.computeIfAbsent(step, unused -> new BitSet()).or(series);
            series.stream().forEach(number -> newest.put(number, step));
        }
        if (stepOfNextSlot > step) {
            finished.put(step, series);
        }
    }

    private BitSet liveAt(BitSet own) {
        BitSet live = (BitSet) own.clone();
        recent.forEach(live::or);
        if (recent.size() < ClosingRule.LIVENESS_STEPS || panel.absentIsZero()) {
            live.or(expected);
        }
        return live;
    }

    private boolean isPassed(long step, BitSet live) {
        int passed = past(live, step + panel.grace()).cardinality();
        return panel.absentIsZero() ? passed > 0 : 2 * passed > live.cardinality();
    }

    /** Those that are outrun stop being live. */
    private boolean outruns(long step, BitSet owing) {
        BitSet behind = (BitSet) owing.clone();
        behind.andNot(past(owing, step + panel.grace()));
        boolean outruns = !panel.absentIsZero()
                && !behind.isEmpty()
                && begun.tailMap(step, false).keySet().stream()
                        .skip(panel.grace() + ClosingRule.CONFIRMING_STEPS - 1L)
                        .limit(1)
                        .anyMatch(later -> panel.grid().startOf(later) <= System.currentTimeMillis());
        if (outruns) {
            expected.andNot(behind);
            recent.forEach(frame -> frame.andNot(behind));
        }
        return outruns;
    }

    private BitSet past(BitSet among, long step) {
        BitSet past = new BitSet();
        among.stream()
                .filter(number -> newest.getOrDefault(number, Long.MIN_VALUE) > step)
                .forEach(past::set);
        return past;
    }

    private static BitSet both(BitSet one, BitSet other) {
        BitSet both = (BitSet) one.clone();
        both.and(other);
        return both;
    }
}
