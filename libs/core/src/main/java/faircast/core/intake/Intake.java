package faircast.core.intake;

import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Turns one shard's readings, in order of arrival, into a frame for each step that closes, in order of step, and into
 * amendments for the readings that came after their step had closed. {@link ClosingRule} says when a step closes.
 */
public final class Intake {
    // Late readings are batched until they pause, the first has waited long enough, or there are many.
    private static final long PAUSE_MILLIS = 1_000;
    private static final long MAX_WAIT_MILLIS = 5_000;
    private static final int MAX_LATE = 100_000;

    private static final int MIN_READINGS_TO_CONDENSE = 1_000;

    private final ReadingLog onTime;
    private final ReadingLog late;
    private final Clocks clocks;
    private final OpenSteps openSteps;
    /** Closed steps whose finer readings are still in the log, to be combined again with a late one. */
    private final NavigableSet<Long> kept = new TreeSet<>();

    private Panel panel;
    private ReadingSlots slots;
    private FrameBuilder frameBuilder;
    private int lateCount;
    private long firstLateMillis;
    private long lastLateMillis;

    /**
     * Call {@link #configure} before giving it readings.
     *
     * @param sourceCount how many input partitions there are
     */
    public Intake(Panel panel, int sourceCount, ReadingLog onTime, ReadingLog late, Clocks clocks) {
        this.onTime = onTime;
        this.late = late;
        this.clocks = clocks;
        this.openSteps = new OpenSteps(panel, sourceCount, onTime, clocks);
        this.panel = panel;
        this.slots = new ReadingSlots(panel);
        this.frameBuilder = new FrameBuilder(panel, slots);
    }

    /**
     * Takes the panel's present settings, which must have the same grids as before.
     *
     * @param declared the shard's declared series
     * @param hasLeft whether a series now belongs to another shard, and so is no longer waited for
     */
    public void configure(Panel next, Collection<String> declared, Predicate<String> hasLeft) {
        panel = next;
        slots = new ReadingSlots(next);
        frameBuilder = new FrameBuilder(next, slots);
        openSteps.configure(next, declared, hasLeft);
    }

    /** Takes a reading from an input partition, or says why it cannot. */
    public Optional<Refusal> accept(Reading reading, int source) {
        ReadingSlots.Place place = slots.place(reading.time());
        Optional<Refusal> refusal = refusal(reading.series(), place.step());
        if (refusal.isPresent()) {
            return refusal;
        }
        if (place.step() > openSteps.closed()) {
            onTime.append(place.step(), reading);
        } else {
            late.append(place.step(), reading);
            lastLateMillis = clocks.wallMillis();
            firstLateMillis = lateCount == 0 ? lastLateMillis : firstLateMillis;
            lateCount++;
        }
        openSteps.recordArrival(reading.series(), place, source);
        dropRepeats(place.step());
        return Optional.empty();
    }

    /** A long step may be revised without end while it is open, so its log is condensed each time that it doubles. */
    private void dropRepeats(long step) {
        OpenStep open = openSteps.find(step);
        if (open != null
                && ++open.readings > MIN_READINGS_TO_CONDENSE + 2L * Math.max(open.distinct, openSteps.seriesCount())) {
            open.distinct = condense(step, onTime.read(step)).size();
            open.readings = open.distinct;
        }
    }

    private List<Reading> condense(long step, List<Reading> readings) {
        List<Reading> condensed = frameBuilder.condensed(readings);
        onTime.remove(step);
        condensed.forEach(reading -> onTime.append(step, reading));
        return condensed;
    }

    private Optional<Refusal> refusal(String series, long step) {
        if (step <= openSteps.closed() && step < oldestKept()) {
            return refuse(
                    Refusal.Kind.TOO_OLD,
                    panel.grid().format(step) + " is older than the panel's history, which keeps " + panel.history()
                            + " steps and begins at " + panel.grid().format(oldestKept())
                            + "; raise history to keep more");
        }
        if (openSteps.seriesCount() >= IntakeLimits.maxSeries(panel) && !openSteps.knows(series)) {
            return refuse(
                    Refusal.Kind.TOO_MANY_SERIES,
                    "the shard already has " + openSteps.seriesCount() + " series, the most at this horizon and these"
                            + " quantiles; send them to a new panel with more shards");
        }
        if (openSteps.openCount() >= IntakeLimits.MAX_OPEN_STEPS && openSteps.wouldQueue(step)) {
            return refuse(
                    Refusal.Kind.TOO_MANY_OPEN_STEPS,
                    "the shard already has " + openSteps.openCount()
                            + " open steps; send this again when its other series" + " have caught up");
        }
        return Optional.empty();
    }

    private static Optional<Refusal> refuse(Refusal.Kind kind, String message) {
        return Optional.of(new Refusal(kind, message));
    }

    private long oldestKept() {
        return openSteps.closed() - panel.history() + 1;
    }

    /** Whether the oldest open step closes, by the conditions that are cheap enough to ask after every reading. */
    public Optional<CloseReason> closeReasonAfterReading() {
        return openSteps.closeReasonAfterReading();
    }

    /** Whether the oldest open step closes, by any condition. */
    public Optional<CloseReason> closeReasonAfterSilence() {
        return openSteps.closeReasonAfterSilence();
    }

    /** Closes the oldest open step. Take the {@link #takeAmendments} first, so that its forecasts see them. */
    public Frame close(CloseReason why) {
        long step = openSteps.close(why);
        Frame frame = frameBuilder.frame(step, onTime.read(step));
        if (slots.areFiner()) {
            kept.add(step);
            while (kept.first() < oldestKept()) {
                onTime.remove(kept.first());
                kept.pollFirst();
            }
        } else {
            onTime.remove(step);
        }
        return frame;
    }

    public boolean hasAmendments() {
        return lateCount > 0;
    }

    /** Whether late readings have been batched for long enough. */
    public boolean amendmentsAreDue() {
        if (lateCount == 0) {
            return false;
        }
        long now = clocks.wallMillis();
        return lateCount >= MAX_LATE
                || now - lastLateMillis >= PAUSE_MILLIS
                || now - firstLateMillis >= MAX_WAIT_MILLIS;
    }

    /** Takes the late readings, as a partial frame for each of their steps. */
    public List<Frame> takeAmendments() {
        List<Frame> frames = new ArrayList<>();
        for (long step : late.steps()) {
            List<Reading> readings = late.read(step);
            late.remove(step);
            frames.add(frameBuilder.frame(step, slots.areFiner() ? withEarlier(step, readings) : readings));
        }
        lateCount = 0;
        return frames;
    }

    /** Adds late readings to those kept of their step, and returns all that their series have. */
    private List<Reading> withEarlier(long step, List<Reading> readings) {
        List<Reading> all = new ArrayList<>(onTime.read(step));
        all.addAll(readings);
        List<Reading> condensed = condense(step, all);
        kept.add(step);
        Set<String> series = readings.stream().map(Reading::series).collect(Collectors.toSet());
        return condensed.stream()
                .filter(reading -> series.contains(reading.series()))
                .toList();
    }

    /**
     * Returns what must outlast a restart, besides the logs and the series.
     *
     * @param seriesStore given the bytes of each series that changed since the last call; none for one that is gone
     */
    public byte[] save(BiConsumer<String, byte[]> seriesStore) {
        return openSteps.save(seriesStore);
    }

    /** Restores the state from {@link #save} and the logs. Call it before {@link #configure}. */
    public void restore(byte[] saved, Map<String, byte[]> series) {
        List<Long> logged = onTime.steps();
        openSteps.restore(saved, series, logged);
        logged.stream().filter(step -> step <= openSteps.closed()).forEach(kept::add);
        lateCount = late.steps().size();
        firstLateMillis = clocks.wallMillis();
        lastLateMillis = firstLateMillis;
    }
}
