package faircast.kafka.progress;

import com.fasterxml.jackson.annotation.JsonIgnore;
import faircast.FutureReadings;
import faircast.OpenStepProgress;
import faircast.ShardProgress;
import faircast.SourceProgress;
import faircast.core.time.Grid;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.source.Source;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a panel is waiting for, over all its shards. Steps are as the panel writes them.
 *
 * @param closed its newest closed step
 */
public record PanelWaits(
        Optional<String> closed,
        Optional<Open> open,
        Optional<Backlog> backlog,
        Optional<Future> future,
        Optional<Reading> source) {

    /** A feed that is on time has a step or two on its way at any moment. */
    private static final int MIN_BACKLOG_STEPS = 3;

    /**
     * The oldest step that is open.
     *
     * @param owing the first of the live series that have not reported it
     * @param closesAt when it closes if nothing more comes; absent if only more readings can close it
     */
    public record Open(
            String step, Instant time, int live, int reported, List<String> owing, Optional<Instant> closesAt) {}

    /**
     * Readings that have come, and that the forecaster has yet to get to.
     *
     * @param at the newest step that every shard with work left has closed; absent before the first
     * @param steps how many lie between, if that is known
     */
    public record Backlog(Optional<String> at, String until, Optional<Long> steps) {}

    /** Readings for steps that have not begun. */
    public record Future(String first, int seriesCount, List<String> series) {}

    /**
     * How the panel's source is being read.
     *
     * @param lag its unread records
     * @param since when the counts began; absent until a forecaster has started on it
     */
    public record Reading(
            String topic,
            Optional<Long> lag,
            Optional<Instant> since,
            long used,
            long skipped,
            long rejected,
            Optional<String> lastReject,
            Optional<String> problem,
            Optional<String> loss) {
        /** Whether it cannot be read, or all that has come was rejected. */
        @JsonIgnore
        public boolean isStuck() {
            return problem.isPresent() || (used == 0 && rejected > 0);
        }
    }

    public static PanelWaits of(DefinedPanel defined, ProgressView view, Unread unread) {
        Grid grid = defined.panel().grid();
        List<ShardProgress> shards = view.shards(defined.id());
        return new PanelWaits(
                each(shards, ShardProgress::getClosed)
                        .max(Comparator.naturalOrder())
                        .map(time -> format(time, grid)),
                openOf(shards, grid),
                backlogOf(defined, view, unread),
                futureOf(each(shards, ShardProgress::getFuture).toList(), grid),
                Source.topicOf(defined.panel())
                        .map(topic -> readingOf(
                                topic,
                                view.source(defined.id()),
                                Optional.ofNullable(unread.sourceLags().get(defined.id())))));
    }

    private static Optional<Open> openOf(List<ShardProgress> shards, Grid grid) {
        List<OpenStepProgress> all = each(shards, ShardProgress::getOpen).toList();
        return each(all, OpenStepProgress::getTime)
                .min(Comparator.naturalOrder())
                .map(time -> {
                    List<OpenStepProgress> oldest = all.stream()
                            .filter(open -> open.getTime().equals(time))
                            .toList();
                    List<Instant> closings = each(oldest, OpenStepProgress::getClosesAt)
                            .sorted(Comparator.reverseOrder())
                            .toList();
                    return new Open(
                            format(time, grid),
                            time,
                            oldest.stream().mapToInt(OpenStepProgress::getLive).sum(),
                            oldest.stream()
                                    .mapToInt(OpenStepProgress::getReported)
                                    .sum(),
                            firstIds(each(oldest, OpenStepProgress::getOwing)),
                            closings.stream().findFirst().filter(unused -> closings.size() == oldest.size()));
                });
    }

    /** A backlog lies in the observations, or between them and the shards, or in the shards' own queues. */
    private static Optional<Backlog> backlogOf(DefinedPanel defined, ProgressView view, Unread unread) {
        Grid grid = defined.panel().grid();
        List<ShardProgress> shards = view.shards(defined.id());
        List<ShardProgress> busy =
                shards.stream().filter(ShardProgress::getBusy).toList();
        Optional<Long> routed =
                view.newestRouted(defined.id()).filter(time -> unread.hasRoutedBacklog() || !busy.isEmpty());
        Optional<Long> until = Stream.concat(
                        Stream.ofNullable(unread.newestMillis().get(defined.id().name())), routed.stream())
                .max(Comparator.naturalOrder())
                .map(grid::stepOf);
        // A shard that fell silent long ago has no part in the backlog, and must not be taken for its start.
        Optional<Long> at = each(busy, ShardProgress::getClosed)
                .min(Comparator.naturalOrder())
                .or(() -> each(shards, ShardProgress::getClosed).max(Comparator.naturalOrder()))
                .map(time -> grid.stepOf(time.toEpochMilli()));
        return until.filter(last -> at.isEmpty() || last - at.get() >= MIN_BACKLOG_STEPS)
                .map(last -> new Backlog(at.map(grid::format), grid.format(last), at.map(step -> last - step)));
    }

    private static Optional<Future> futureOf(List<FutureReadings> all, Grid grid) {
        return each(all, FutureReadings::getFirst)
                .min(Comparator.naturalOrder())
                .map(first -> new Future(
                        format(first, grid),
                        all.stream().mapToInt(FutureReadings::getSeriesCount).sum(),
                        firstIds(each(all, FutureReadings::getSeries))));
    }

    private static Reading readingOf(String topic, Optional<SourceProgress> published, Optional<Long> lag) {
        Optional<SourceProgress> own =
                published.filter(progress -> progress.getTopic().equals(topic));
        return new Reading(
                topic,
                lag,
                own.map(SourceProgress::getSince),
                own.map(SourceProgress::getUsed).orElse(0L),
                own.map(SourceProgress::getSkipped).orElse(0L),
                own.map(SourceProgress::getRejected).orElse(0L),
                own.map(SourceProgress::getLastReject),
                own.map(SourceProgress::getProblem),
                own.map(SourceProgress::getLoss));
    }

    private static <T, R> Stream<R> each(List<T> records, Function<T, R> field) {
        return records.stream().map(field).filter(Objects::nonNull);
    }

    private static List<String> firstIds(Stream<List<String>> lists) {
        return lists.flatMap(List::stream).sorted().limit(ProgressCodec.MAX_IDS).toList();
    }

    private static String format(Instant time, Grid grid) {
        return grid.format(grid.stepOf(time.toEpochMilli()));
    }
}
