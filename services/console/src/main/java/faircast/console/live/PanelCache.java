package faircast.console.live;

import faircast.core.model.LearnedEdge;
import faircast.core.model.ModelFile;
import faircast.core.model.Models;
import faircast.core.state.UnreadableStateException;
import faircast.kafka.panels.DefinedPanel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is worked out from one panel's records when someone asks, and kept until they change. */
final class PanelCache {
    private static final Logger LOG = LoggerFactory.getLogger(PanelCache.class);

    /** A snapshot serves for this many times as long as it took, so that watching a large panel costs little. */
    private static final int REST = 4;

    private static final long MAX_REST_NANOS = 2_000_000_000L;

    private final Map<String, SeriesMetadata> listings = new HashMap<>();
    private @Nullable Built built;
    private List<ModelFile> linked = List.of();
    private Map<String, List<LearnedEdge>> edges = Map.of();

    private record Built(Snapshot snapshot, long edition, long freshUntilNanos) {
        boolean isOf(DefinedPanel defined) {
            return snapshot.defined().version() == defined.version();
        }

        boolean isFresh(long newestEdition) {
            return edition == newestEdition || System.nanoTime() - freshUntilNanos < 0;
        }
    }

    synchronized Snapshot snapshot(DefinedPanel defined, RecentFrames frames, NewestForecasts forecasts) {
        long edition = frames.edition() + forecasts.edition(defined.id().name());
        Built last = built;
        if (last == null || !last.isOf(defined)) {
            listings.clear();
        } else if (last.isFresh(edition)) {
            return last.snapshot();
        }
        long start = System.nanoTime();
        Snapshot snapshot = new Snapshot(
                defined,
                frames.byShard(),
                frames.shownSteps(),
                forecasts.of(defined.id()),
                id -> listings.computeIfAbsent(id, unused -> SeriesMetadata.of(id, defined)));
        long end = System.nanoTime();
        built = new Built(snapshot, edition, end + Math.min(REST * (end - start), MAX_REST_NANOS));
        return snapshot;
    }

    /** The models' learned edges, by the series that draws on them. */
    synchronized Map<String, List<LearnedEdge>> edges(List<ModelFile> files, Models registry) {
        if (!files.equals(linked)) {
            linked = files;
            try {
                edges = registry.learnedByAny(files).edges().stream()
                        .collect(Collectors.groupingBy(LearnedEdge::series));
            } catch (IllegalArgumentException | UnreadableStateException e) {
                LOG.warn("Series are shown without their neighbours, because {}", e.getMessage());
                edges = Map.of();
            }
        }
        return edges;
    }
}
