package faircast.core.intake;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Counts the live series, and those of them that have reported or passed the oldest open step. The counts are updated
 * with each reading, so that asking whether the step closes does not cost a pass over the series.
 */
final class StepCompleteness {
    private final KnownSeries known;
    private final List<InputPartition> sources = new ArrayList<>();
    private Criteria criteria = new Criteria(SeriesProgress.NEVER, 0, false, SeriesProgress.NEVER, false);
    private int live;
    private int reported;
    private int passed;
    private int cleared;
    private int awaitedWithoutSource;

    /**
     * The step that is counted, and the rules that it is counted by.
     *
     * @param expectsAll whether every expected series counts as live, as it does while few steps have closed
     * @param liveFrom a series that was seen at this closed step or a later one is live
     * @param isFiner whether readings are finer than the step, in which case a reading of a later step also completes a
     *     series' report
     */
    record Criteria(long step, int grace, boolean expectsAll, long liveFrom, boolean isFiner) {}

    StepCompleteness(KnownSeries known) {
        this.known = known;
    }

    long step() {
        return criteria.step();
    }

    void recount(Criteria next) {
        criteria = next;
        live = 0;
        reported = 0;
        passed = 0;
        cleared = 0;
        awaitedWithoutSource = 0;
        sources.forEach(source -> source.awaited = 0);
        known.all().forEach(this::add);
    }

    void add(SeriesProgress progress) {
        count(progress, 1);
    }

    /** Called before a series changes, with {@link #add} after. */
    void subtract(SeriesProgress progress) {
        count(progress, -1);
    }

    private void count(SeriesProgress progress, int sign) {
        if (!isLive(progress)) {
            return;
        }
        live += sign;
        passed += hasPassed(progress.position) ? sign : 0;
        cleared += progress.position >= criteria.step() + criteria.grace() ? sign : 0;
        if (hasReported(progress)) {
            reported += sign;
        } else if (progress.source == SeriesProgress.NO_SOURCE) {
            awaitedWithoutSource += sign;
        } else {
            sources.get(progress.source).awaited += sign;
        }
    }

    /** An input partition; one that has sent nothing yet counts as silent from {@code nowMillis}. */
    InputPartition source(int number, long nowMillis) {
        while (sources.size() <= number) {
            sources.add(new InputPartition(nowMillis));
        }
        return sources.get(number);
    }

    boolean allHaveReported() {
        return reported == live;
    }

    boolean mostHaveReported() {
        return 2 * reported > live;
    }

    boolean mostHavePassed() {
        return 2 * passed > live;
    }

    /**
     * Whether most have passed the step before this one, so that a gap there is real, and not readings out of order.
     */
    boolean mostHaveClearedTheGap() {
        return 2 * cleared > live;
    }

    boolean hasAtMostOneLive() {
        return live <= 1;
    }

    boolean awaitsSeriesWithoutSource() {
        return awaitedWithoutSource > 0;
    }

    List<InputPartition> sources() {
        return sources;
    }

    boolean hasPassed(long position) {
        return position > criteria.step() + criteria.grace();
    }

    /** The live series that have neither reported the step nor passed it. */
    Stream<SeriesProgress> laggards() {
        return owing().filter(progress -> !hasPassed(progress.position));
    }

    /** The live series that have not reported the step. */
    Stream<SeriesProgress> owing() {
        return known.all().stream().filter(progress -> isLive(progress) && !hasReported(progress));
    }

    int live() {
        return live;
    }

    private boolean isLive(SeriesProgress progress) {
        return progress.begun == criteria.step()
                || (criteria.expectsAll() ? progress.expected : progress.seen >= criteria.liveFrom());
    }

    private boolean hasReported(SeriesProgress progress) {
        return progress.finished == criteria.step() || (criteria.isFiner() && progress.position > criteria.step());
    }
}
