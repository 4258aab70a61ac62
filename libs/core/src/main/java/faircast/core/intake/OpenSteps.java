package faircast.core.intake;

import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of a shard's steps are open, and how far each series has come. It asks the {@link ClosingRule} about the oldest. */
final class OpenSteps {
    private static final int FORMAT = 1;

    private final KnownSeries known = new KnownSeries();
    private final StepCompleteness completeness = new StepCompleteness(known);
    private final NavigableMap<Long, OpenStep> open = new TreeMap<>();
    private final Deque<Long> lastClosed = new ArrayDeque<>();
    private final ReadingLog<Reading> log;
    private final Clocks clocks;
    private Panel panel;
    private ReadingSlots slots;
    private ClosingRule rule;
    private Set<String> declared = Set.of();
    private boolean absentIsZero;
    private Arrival lastArrival;
    private long closed = SeriesProgress.NEVER;
    private long overwritten;

    OpenSteps(Panel panel, int sourceCount, ReadingLog<Reading> log, Clocks clocks) {
        this.panel = panel;
        this.slots = new ReadingSlots(panel);
        this.rule = new ClosingRule(panel, completeness, open, clocks);
        this.log = log;
        this.clocks = clocks;
        this.lastArrival = new Arrival(clocks.idleMillis(), 0);
        completeness.source(sourceCount - 1, lastArrival.millis());
    }

    /** The newest closed step; {@link Long#MIN_VALUE} before the first. */
    long closed() {
        return closed;
    }

    int openCount() {
        return open.size();
    }

    @Nullable
    OpenStep find(long step) {
        return open.get(step);
    }

    /** Whether a reading of this step would open a new step, later than the oldest open one. */
    boolean wouldQueue(long step) {
        return !open.isEmpty() && step > open.firstKey() && !open.containsKey(step);
    }

    int seriesCount() {
        return known.all().size();
    }

    boolean knows(String series) {
        return known.find(series) != null;
    }

    /** The step that a series had finished by its last reading that was not late; {@link Long#MIN_VALUE} if none. */
    long lastReportedBy(String series) {
        SeriesProgress progress = known.find(series);
        return progress == null ? SeriesProgress.NEVER : progress.position - (progress.isMidStep ? 1 : 0);
    }

    /** Takes new settings, expects the declared series if the shard is new, and forgets those that have left it. */
    void configure(Panel next, Collection<String> nowDeclared, Predicate<String> hasLeft) {
        panel = next;
        slots = new ReadingSlots(next);
        rule = new ClosingRule(next, completeness, open, clocks);
        declared = Set.copyOf(nowDeclared);
        absentIsZero = next.absentIsZero();
        if (expectsAll()) {
            nowDeclared.stream().filter(id -> !knows(id)).forEach(id -> known.add(id, lastArrival));
        }
        known.removeIf(progress -> hasLeft.test(progress.id));
        recountOldestStep();
    }

    /** Notes a reading, which the caller has put in the log if its step is not closed. */
    void recordArrival(Reading reading, ReadingSlots.Place place, int sourceNumber) {
        String series = reading.series();
        lastArrival = new Arrival(clocks.idleMillis(), lastArrival.order() + 1);
        InputPartition source = completeness.source(sourceNumber, lastArrival.millis());
        source.lastArrivalMillis = lastArrival.millis();
        SeriesProgress progress = known.find(series);
        if (progress == null) {
            progress = known.add(series, lastArrival);
        } else {
            completeness.subtract(progress);
        }
        overwritten += place.slot() == progress.lastSlot && reading.time() != progress.lastTime ? 1 : 0;
        progress.lastSlot = place.slot();
        progress.lastTime = reading.time();
        progress.lastArrival = lastArrival;
        progress.source = sourceNumber;
        progress.expected = true;
        progress.newest = Math.max(progress.newest, place.step());
        if (place.step() <= closed) {
            progress.seen = Math.max(progress.seen, place.step());
        } else {
            progress.position = place.step();
            progress.isMidStep = !place.isLast();
            source.position = place.step();
            open.computeIfAbsent(place.step(), step -> new OpenStep(lastArrival)).lastArrivalOrder =
                    lastArrival.order();
            mark(progress, place, completeness.step());
        }
        completeness.add(progress);
        known.changed(progress);
        if (!open.isEmpty() && open.firstKey() != completeness.step()) {
            recountOldestStep();
        }
    }

    long takeOverwritten() {
        long count = overwritten;
        overwritten = 0;
        return count;
    }

    Optional<CloseReason> closeReasonAfterReading() {
        return open.isEmpty() ? Optional.empty() : rule.afterReading(status());
    }

    Optional<CloseReason> closeReasonAfterSilence() {
        return open.isEmpty() ? Optional.empty() : rule.afterSilence(status());
    }

    /** It costs a few passes over the series, so it is not for every reading. */
    Waiting waiting() {
        long present = panel.grid().stepOf(clocks.wallMillis());
        // A few readings from the future are no step that the others owe.
        boolean isOwed = !open.isEmpty() && (open.firstKey() <= present || completeness.mostHaveReported());
        Optional<Waiting.Open> oldest = isOwed
                ? Optional.of(new Waiting.Open(
                        open.firstKey(),
                        completeness.live(),
                        idsOf(completeness.owing()),
                        rule.silenceToClose(status())))
                : Optional.empty();
        long lastDue = Math.max(present, oldest.map(Waiting.Open::step).orElse(closed));
        NavigableMap<Long, OpenStep> early = open.tailMap(lastDue, false);
        Optional<Waiting.Future> future = Optional.ofNullable(open.higherKey(lastDue))
                .map(first -> new Waiting.Future(
                        first, early.size(), idsOf(known.all().stream().filter(each -> each.newest > lastDue))));
        return new Waiting(closed == SeriesProgress.NEVER ? Optional.empty() : Optional.of(closed), oldest, future);
    }

    private static List<String> idsOf(Stream<SeriesProgress> series) {
        return series.map(progress -> progress.id).sorted().toList();
    }

    /**
     * Closes the oldest open step, and returns it. Where absent readings are zeros, the steps before it that nobody has
     * sent anything for close first, one at each call.
     */
    long close(CloseReason why) {
        if (why == CloseReason.OUTRUN) {
            completeness.laggards().forEach(this::stopWaitingFor);
        }
        boolean fillsGap =
                absentIsZero && closed + 1 < open.firstKey() && AbsentRule.fillsGap(panel, closed, open.firstKey());
        closed = fillsGap ? closed + 1 : open.pollFirstEntry().getKey();
        for (SeriesProgress progress : known.all()) {
            if (progress.begun == closed) {
                progress.seen = closed;
                progress.expected = true;
                known.changed(progress);
            }
        }
        lastClosed.addLast(closed);
        if (lastClosed.size() > ClosingRule.LIVENESS_STEPS) {
            lastClosed.removeFirst();
        }
        if (!isNew()) {
            long keptFrom = Math.min(lastClosed.getFirst(), closed - panel.history() + 1);
            known.removeIf(progress -> progress.newest < keptFrom && !(absentIsZero && declared.contains(progress.id)));
        }
        recountOldestStep();
        return closed;
    }

    /** The series that have 0 at the newest closed step, having sent nothing for it. */
    List<String> absentAsZero() {
        return !absentIsZero
                ? List.of()
                : known.all().stream()
                        .filter(progress -> progress.seen != closed)
                        .filter(progress ->
                                declared.contains(progress.id) || AbsentRule.fillsSeries(panel, progress.seen, closed))
                        .map(progress -> progress.id)
                        .toList();
    }

    /** Where absent readings are zeros, a series that has been quiet is as likely to report as any other. */
    private boolean expectsAll() {
        return isNew() || absentIsZero;
    }

    private void stopWaitingFor(SeriesProgress laggard) {
        laggard.seen = SeriesProgress.NEVER;
        laggard.expected = false;
        known.changed(laggard);
    }

    private boolean isNew() {
        return lastClosed.size() < ClosingRule.LIVENESS_STEPS;
    }

    private ClosingRule.ShardStatus status() {
        boolean hasClosed = closed != SeriesProgress.NEVER;
        return new ClosingRule.ShardStatus(
                hasClosed || !declared.isEmpty(), hasClosed && completeness.step() > closed + 1, lastArrival.millis());
    }

    /** Counts again, from the log, which series have reported the oldest open step. */
    private void recountOldestStep() {
        if (!open.isEmpty()) {
            long step = open.firstKey();
            for (Reading reading : log.read(step)) {
                SeriesProgress progress = known.find(reading.series());
                if (progress != null) {
                    mark(progress, slots.place(reading.time()), step);
                }
            }
            long liveFrom = lastClosed.isEmpty() ? Long.MAX_VALUE : lastClosed.getFirst();
            completeness.recount(
                    new StepCompleteness.Criteria(step, panel.grace(), expectsAll(), liveFrom, slots.areFiner()));
        }
    }

    private static void mark(SeriesProgress progress, ReadingSlots.Place place, long oldestOpen) {
        if (place.step() == oldestOpen) {
            progress.begun = oldestOpen;
            progress.finished = place.isLast() ? oldestOpen : progress.finished;
        }
    }

    /** Gives each changed series to the store, and returns the rest of what must outlast a restart. */
    byte[] save(BiConsumer<String, byte[]> seriesStore) {
        known.saveChanges(seriesStore);
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(lastClosed.size());
        lastClosed.forEach(out::writeLong);
        out.writeInt(completeness.sources().size());
        completeness.sources().forEach(source -> out.writeLong(source.position));
        return out.toBytes();
    }

    /** Every silence is timed afresh from now. {@link #configure} must follow. */
    void restore(byte[] saved, Map<String, byte[]> series, List<Long> logged) {
        StateReader in = new StateReader("a shard's clock", saved, FORMAT);
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            closed = in.readLong();
            lastClosed.addLast(closed);
        }
        int sourceCount = in.readInt();
        for (int number = 0; number < sourceCount; number++) {
            completeness.source(number, lastArrival.millis()).position = in.readLong();
        }
        series.forEach((id, bytes) -> known.add(id, lastArrival).restore(bytes));
        logged.stream().filter(step -> step > closed).forEach(step -> open.put(step, new OpenStep(lastArrival)));
    }
}
