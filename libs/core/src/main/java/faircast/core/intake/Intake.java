package faircast.core.intake;

import faircast.core.ahead.CovariateFrames;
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
import java.util.stream.LongStream;

/**
 * Turns one shard's readings, in order of arrival, into a frame for each step that closes, in order of step, and into
 * amendments for the readings that came after their step had closed. {@link ClosingRule} says when a step closes. A
 * reading that has only known-ahead covariates is no report, and is left to {@link AheadIntake}.
 */
public final class Intake {
    static final int MIN_READINGS_TO_CONDENSE = 1_000;

    /** So many late readings are applied without waiting for more. */
    private static final int MAX_LATE = 100_000;

    private final ReadingLog<Reading> onTime;
    private final ReadingLog<Reading> late;
    private final AheadIntake ahead;
    private final Batching lateBatch;
    private final Batching aheadBatch;
    private final OpenSteps openSteps;
    /** Closed steps whose finer readings are still in the log, to be combined again with a late one. */
    private final NavigableSet<Long> kept = new TreeSet<>();

    private Panel panel;
    private ReadingSlots slots;
    private FrameBuilder frameBuilder;

    /**
     * Call {@link #configure} before giving it readings.
     *
     * @param sourceCount how many input partitions there are
     */
    public Intake(Panel panel, int sourceCount, IntakeLogs logs, Clocks clocks) {
        this.onTime = logs.onTime();
        this.late = logs.late();
        this.ahead = new AheadIntake(panel, logs.ahead(), logs.lateAhead());
        this.lateBatch = new Batching(clocks);
        this.aheadBatch = new Batching(clocks);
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
        ahead.configure(next);
        aheadBatch.add();
    }

    /** Takes a reading from an input partition, or says why it cannot. */
    public Optional<Refusal> accept(Reading reading, int source) {
        ReadingSlots.Place place = slots.place(reading.time());
        if (ahead.isAhead(reading)) {
            return acceptAhead(reading, place.step());
        }
        Optional<Refusal> refusal = refusal(reading.series(), place.step());
        if (refusal.isPresent()) {
            return refusal;
        }
        ahead.add(reading, place.step(), CovariateReading.WITH_REPORT);
        if (place.step() > openSteps.closed()) {
            onTime.append(place.step(), reading);
        } else {
            addLate(reading, place.step());
        }
        openSteps.recordArrival(reading, place, source);
        dropRepeats(place.step());
        return Optional.empty();
    }

    private void addLate(Reading reading, long step) {
        late.append(step, reading);
        lateBatch.add();
        if (!openSteps.knows(reading.series()) && panel.absentIsZero()) {
            // Had its first reading come in time, the steps since would have closed with zeros.
            LongStream.rangeClosed(step + 1, openSteps.closed())
                    .forEach(later -> late.append(later, frameBuilder.zero(reading.series(), later)));
        }
    }

    /**
     * How many readings, since the last call, replaced their series' previous one though their times differed. Such a
     * reading is seldom meant as a revision.
     */
    public long takeOverwritten() {
        return openSteps.takeOverwritten();
    }

    private Optional<Refusal> acceptAhead(Reading reading, long step) {
        if (isTooOld(step)) {
            return refuseAsTooOld(step);
        }
        if (!ahead.hasRoomFor(step)) {
            return refuse(
                    Refusal.Kind.TOO_MANY_OPEN_STEPS,
                    "the shard already has known-ahead covariates for " + IntakeLimits.MAX_STEPS_AHEAD
                            + " steps; send this again when its step is nearer");
        }
        if (!openSteps.knows(reading.series()) && !ahead.admitUnreported(reading.series(), step)) {
            return refuse(
                    Refusal.Kind.TOO_MANY_SERIES,
                    "the shard already has known-ahead covariates for " + IntakeLimits.maxSeries(panel)
                            + " series that have not reported; send them only for the panel's series");
        }
        ahead.add(reading, step, openSteps.lastReportedBy(reading.series()));
        (step > openSteps.closed() ? aheadBatch : lateBatch).add();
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
        if (isTooOld(step)) {
            return refuseAsTooOld(step);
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

    private boolean isTooOld(long step) {
        return step <= openSteps.closed() && step < oldestKept();
    }

    private Optional<Refusal> refuseAsTooOld(long step) {
        return refuse(
                Refusal.Kind.TOO_OLD,
                panel.grid().format(step) + " is older than the panel's history, which keeps " + panel.history()
                        + " steps and begins at " + panel.grid().format(oldestKept())
                        + "; raise history to keep more");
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

    public Waiting waiting() {
        return openSteps.waiting();
    }

    /** Closes the oldest open step. Take the {@link #takeAmendments} first, so that its forecasts see them. */
    public ClosedStep close(CloseReason why) {
        long step = openSteps.close(why);
        List<Reading> reports = new ArrayList<>(onTime.read(step));
        openSteps.absentAsZero().forEach(series -> reports.add(frameBuilder.zero(series, step)));
        List<Frame> known = new ArrayList<>(ahead.close(step, reports));
        Frame frame = known.stream().reduce(frameBuilder.frame(step, reports), CovariateFrames::revisedBy);
        known.addAll(ahead.take(step - 1));
        // Values that came after their series' report of this step are due soon, as a revision.
        aheadBatch.clear();
        aheadBatch.add();
        if (slots.areFiner()) {
            kept.add(step);
            while (kept.first() < oldestKept()) {
                onTime.remove(kept.first());
                kept.pollFirst();
            }
        } else {
            onTime.remove(step);
        }
        return new ClosedStep(frame, known);
    }

    /** Whether known-ahead covariates have changed for the steps being forecast, and have been batched for long enough. */
    public boolean aheadIsDue() {
        return aheadBatch.isDue() && ahead.hasNew(openSteps.closed());
    }

    /** Takes those covariates, as a frame for each of their steps. */
    public List<Frame> takeAhead() {
        aheadBatch.clear();
        return ahead.take(openSteps.closed());
    }

    public boolean hasAmendments() {
        return lateBatch.count() > 0;
    }

    /** Whether late readings have been batched for long enough. */
    public boolean amendmentsAreDue() {
        return lateBatch.count() >= MAX_LATE || lateBatch.isDue();
    }

    /** Takes the late readings, as a partial frame for each of their steps. {@link #takeLateCovariates} must follow. */
    public List<Frame> takeAmendments() {
        List<Frame> frames = new ArrayList<>();
        for (long step : late.steps()) {
            List<Reading> readings = late.read(step);
            late.remove(step);
            List<Reading> all = slots.areFiner() ? withEarlier(step, readings) : readings;
            frames.add(ahead.complete(frameBuilder.frame(step, all), all));
        }
        if (!ahead.hasLate()) {
            lateBatch.clear();
        }
        return frames;
    }

    /** Takes the known-ahead covariates that came for closed steps. They amend no value. */
    public List<Frame> takeLateCovariates() {
        lateBatch.clear();
        return ahead.takeLate(onTime);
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
        ahead.restore(openSteps.closed());
        if (!late.steps().isEmpty() || ahead.hasLate()) {
            lateBatch.add();
        }
    }
}
