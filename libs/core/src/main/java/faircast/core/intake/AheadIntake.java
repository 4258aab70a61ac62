package faircast.core.intake;

import faircast.core.ahead.CovariateFrames;
import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Holds a shard's known-ahead covariates apart from its reports, so that they close nothing. Of the values for one
 * series and time, the last to arrive counts, whether it came alone or in the report.
 *
 * <p>One partition of a backlog may be read far ahead of another. So that forecasts do not depend on that, an origin's
 * first issue has the values that came before their own series reported it, and a revision those that came before the
 * series reported a later step.
 */
final class AheadIntake {
    private static final long NOTHING_NEW = Long.MAX_VALUE;

    private final ReadingLog<CovariateReading> log;
    private final ReadingLog<CovariateReading> late;
    private final NavigableMap<Long, Coming> coming = new TreeMap<>();
    /** Closed steps that are still in the log, because a late reading may need their values. */
    private final NavigableSet<Long> kept = new TreeSet<>();
    /** The last step with a value for each series that has not reported. It is only a bound, and is not stored. */
    private final Map<String, Long> unreported = new HashMap<>();

    private Panel panel;
    private List<String> names;
    private ReadingSlots slots;
    private FrameBuilder frameBuilder;
    private long closed = SeriesProgress.NEVER;
    private boolean hasLate;

    /** A step that is in the log and has not closed. */
    private static final class Coming {
        /** The least {@link CovariateReading#sentAfter} among the values that have not been taken. */
        long firstNew = NOTHING_NEW;

        int readings;
        int distinct;
    }

    AheadIntake(Panel panel, ReadingLog<CovariateReading> log, ReadingLog<CovariateReading> late) {
        this.log = log;
        this.late = late;
        this.panel = panel;
        this.names = panel.knownAhead();
        this.slots = new ReadingSlots(panel);
        this.frameBuilder = new FrameBuilder(panel, slots);
    }

    void configure(Panel next) {
        panel = next;
        names = next.knownAhead();
        slots = new ReadingSlots(next);
        frameBuilder = new FrameBuilder(next, slots);
        // The engine may lack some: it may have a longer horizon now, or have been rebuilt.
        coming.values().forEach(step -> step.firstNew = Long.MIN_VALUE);
    }

    void restore(long newestClosed) {
        closed = newestClosed;
        for (long step : log.steps()) {
            if (step <= closed) {
                kept.add(step);
            } else {
                coming.put(step, new Coming());
            }
        }
        hasLate = !late.steps().isEmpty();
    }

    boolean isAhead(Reading reading) {
        return reading.hasOnly(names);
    }

    boolean hasRoomFor(long step) {
        return coming.size() < IntakeLimits.MAX_STEPS_AHEAD || step <= closed || coming.containsKey(step);
    }

    /** Counts a series that has never reported, or returns false if there are too many. */
    boolean admitUnreported(String series, long step) {
        if (unreported.size() >= IntakeLimits.maxSeries(panel) && !unreported.containsKey(series)) {
            return false;
        }
        unreported.merge(series, step, Math::max);
        return true;
    }

    /** Takes a reading's known-ahead covariates, if it has any. */
    void add(Reading reading, long step, long sentAfter) {
        for (String name : names) {
            Double value = reading.covariates().get(name);
            if (value != null) {
                add(step, new CovariateReading(reading.series(), reading.time(), name, value, sentAfter));
            }
        }
    }

    private void add(long step, CovariateReading reading) {
        if (step <= closed) {
            late.append(step, reading);
            hasLate = true;
            return;
        }
        log.append(step, reading);
        Coming state = coming.computeIfAbsent(step, unused -> new Coming());
        state.firstNew = Math.min(state.firstNew, reading.sentAfter());
        if (++state.readings > Intake.MIN_READINGS_TO_CONDENSE + 2L * state.distinct) {
            state.distinct = condense(step, log.read(step));
            state.readings = state.distinct;
        }
    }

    /** Rewrites a step's log without the values that no origin to come would see, and returns how many are left. */
    private int condense(long step, List<CovariateReading> readings) {
        record Cell(String series, long slot, String name, long firstOrigin) {}
        Map<Cell, CovariateReading> cells = new LinkedHashMap<>();
        for (CovariateReading reading : readings) {
            long firstOrigin = Math.max(closed, Math.min(step, reading.sentAfter()));
            Cell cell = new Cell(reading.series(), slots.place(reading.time()).slot(), reading.name(), firstOrigin);
            cells.remove(cell);
            cells.put(cell, reading);
        }
        log.remove(step);
        cells.values().forEach(reading -> log.append(step, reading));
        return cells.size();
    }

    /**
     * Closes a step, and returns its covariates for every series that has one, reported or not.
     *
     * @param reports the step's readings, whose own covariates may be from before these were declared known ahead
     */
    List<Frame> close(long step, List<Reading> reports) {
        closed = step;
        List<Frame> own = coming.containsKey(step) ? List.of(frame(step, reports, log.read(step))) : List.of();
        kept.addAll(coming.headMap(step, true).keySet());
        coming.headMap(step, true).clear();
        // The history has the step's values from now on, unless a late one must be averaged with them.
        if (!slots.areFiner() && kept.remove(step)) {
            log.remove(step);
        }
        while (!kept.isEmpty() && kept.first() <= step - panel.history()) {
            log.remove(kept.first());
            kept.pollFirst();
        }
        unreported.values().removeIf(last -> last <= step);
        return own;
    }

    /** Whether {@link #take} would give anything. */
    boolean hasNew(long sentBy) {
        return inHorizon().values().stream().anyMatch(step -> step.firstNew <= sentBy);
    }

    /** The steps within the horizon that have new values, of those whose series had reported no further than a step. */
    List<Frame> take(long sentBy) {
        List<Frame> frames = new ArrayList<>();
        inHorizon().forEach((step, state) -> {
            if (state.firstNew <= sentBy) {
                List<CovariateReading> all = log.read(step);
                state.firstNew = all.stream()
                        .mapToLong(CovariateReading::sentAfter)
                        .filter(sentAfter -> sentAfter > sentBy)
                        .min()
                        .orElse(NOTHING_NEW);
                frames.add(frame(
                        step,
                        List.of(),
                        all.stream()
                                .filter(reading -> reading.sentAfter() <= sentBy)
                                .toList()));
            }
        });
        return frames;
    }

    private NavigableMap<Long, Coming> inHorizon() {
        return coming.headMap(closed + panel.horizon(), true);
    }

    boolean hasLate() {
        return hasLate;
    }

    /** A closed step's amendment, with the known-ahead covariates that its series now have. */
    Frame complete(Frame amendment, List<Reading> reports) {
        List<CovariateReading> readings = ofClosed(amendment.step());
        return readings.isEmpty()
                ? amendment
                : CovariateFrames.revisedBy(amendment, frame(amendment.step(), reports, readings));
    }

    /** Takes the values that came for closed steps, as a frame of covariates for each. */
    List<Frame> takeLate(ReadingLog<Reading> keptReports) {
        List<Frame> frames = new ArrayList<>();
        for (long step : late.steps()) {
            List<CovariateReading> readings = ofClosed(step);
            late.remove(step);
            frames.add(frame(step, keptReports.read(step), readings));
            if (slots.areFiner() || kept.contains(step)) {
                condense(step, readings);
                kept.add(step);
            }
        }
        hasLate = false;
        return frames;
    }

    private List<CovariateReading> ofClosed(long step) {
        return Stream.concat(log.read(step).stream(), late.read(step).stream()).toList();
    }

    private Frame frame(long step, List<Reading> reports, List<CovariateReading> readings) {
        List<Reading> all = Stream.concat(reports.stream(), readings.stream().map(CovariateReading::asReading))
                .toList();
        return CovariateFrames.only(frameBuilder.frame(step, all), names);
    }
}
