package faircast.console.live;

import faircast.core.InputException;
import faircast.core.history.Frame;
import faircast.kafka.archive.ArchiveCodec;
import faircast.kafka.archive.RecordFetcher;
import faircast.kafka.archive.StepIndex;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.FrameAssembly;
import faircast.kafka.wire.PublishedForecast;
import faircast.kafka.wire.Topic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Past forecasts and their outcomes. Only their places are held, and they are fetched when someone asks. */
public final class Archive implements AutoCloseable {
    /** Each record has up to half a mebibyte. */
    private static final int MAX_RECORDS = 400;

    final StepIndex forecastIndex = new StepIndex();
    final StepIndex frameIndex = new StepIndex();

    volatile boolean isIndexed;

    private final Cluster cluster;
    private final Optional<ArchiveCodec> codec;
    private final RecordFetcher fetcher;

    /** An open page asks the same thing every two seconds. */
    private @Nullable Answer last;

    /**
     * Some steps of some series.
     *
     * @param series none for all
     */
    public record Query(Set<String> series, long firstOrigin, long lastOrigin, long firstValue, long lastValue) {}

    /** The forecasts, and the series with their values. In the snapshot each series has its newest of those forecasts. */
    public record Past(Snapshot snapshot, List<PublishedForecast> forecasts) {}

    private record Question(
            DefinedPanel defined, Query query, List<StepIndex.Place> forecasts, List<StepIndex.Place> frames) {}

    private record Answer(Question question, Past past) {}

    Archive(Cluster cluster) {
        this.cluster = cluster;
        this.codec = cluster.has(Topic.ARCHIVE) ? Optional.of(new ArchiveCodec(cluster.wire())) : Optional.empty();
        this.fetcher = new RecordFetcher(cluster);
    }

    /** False while the topic is still being read after a start, when an answer could lack what was asked for. */
    public boolean isIndexed() {
        return isIndexed;
    }

    /** The origins that are kept of the shards of these series, or of all shards if none is named. */
    public NavigableSet<Long> origins(DefinedPanel defined, Set<String> series) {
        return forecastIndex.steps(defined.id(), shardsOf(defined, series));
    }

    public synchronized Past read(DefinedPanel defined, Query query) {
        Set<String> shards = shardsOf(defined, query.series());
        long leadIn = defined.panel().values().smooth();
        Question question = new Question(
                defined,
                query,
                forecastIndex.between(defined.id(), shards, query.firstOrigin(), query.lastOrigin()),
                frameIndex.between(defined.id(), shards, query.firstValue() - leadIn, query.lastValue()));
        if (query.series().isEmpty()
                && query.firstOrigin() < query.lastOrigin()
                && question.forecasts().size() > MAX_RECORDS) {
            throw new InputException(
                    "that is too many forecasts for one answer; name some series, or ask for one origin with at");
        }
        if (last == null || !last.question().equals(question)) {
            last = new Answer(question, answer(question));
        }
        return last.past();
    }

    @Override
    public void close() {
        fetcher.close();
    }

    private Past answer(Question question) {
        Query query = question.query();
        List<PublishedForecast> forecasts = new ArrayList<>();
        fetcher.fetch(
                Topic.ARCHIVE,
                question.forecasts(),
                (key, value) -> forecasts.addAll(codec.orElseThrow()
                        .decode(
                                value,
                                id -> query.series().isEmpty() || query.series().contains(id))));
        Map<String, PublishedForecast> newest = forecasts.stream()
                .collect(Collectors.toMap(
                        each -> each.forecast().series(),
                        each -> each,
                        (one, other) -> one.originTime() > other.originTime() ? one : other));
        Snapshot snapshot = new Snapshot(
                question.defined(),
                frames(question.frames()),
                Math.toIntExact(query.lastValue() - query.firstValue() + 1),
                newest,
                id -> SeriesMetadata.of(id, question.defined()));
        return new Past(snapshot, List.copyOf(forecasts));
    }

    private List<List<Frame>> frames(List<StepIndex.Place> places) {
        FrameAssembly assembly = new FrameAssembly(cluster.wire());
        Map<String, NavigableMap<Long, Frame>> byShard = new HashMap<>();
        fetcher.fetch(
                Topic.FRAMES,
                places,
                (recordKey, value) -> assembly.accept(
                        recordKey,
                        value,
                        (key, frame) -> byShard.computeIfAbsent(key.shard(), shard -> new TreeMap<>())
                                .put(frame.step(), frame),
                        key -> {}));
        return byShard.values().stream()
                .map(frames -> List.copyOf(frames.values()))
                .toList();
    }

    /** An aggregate's id does not say which shard sums it. */
    private Set<String> shardsOf(DefinedPanel defined, Set<String> series) {
        boolean hasAggregate = defined.panel()
                .hierarchy()
                .filter(hierarchy -> series.stream().anyMatch(hierarchy::isAggregate))
                .isPresent();
        return series.isEmpty() || hasAggregate
                ? forecastIndex.shards(defined.id())
                : series.stream()
                        .map(id -> defined.panel().sharding().shardOf(id, defined.catalog()))
                        .collect(Collectors.toSet());
    }
}
