package faircast.models.features;

import faircast.core.history.History;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The links that each of a shard's training samples may use: those that had been found by its origin. Links that were
 * chosen on a sample's own future would look more useful than they are.
 */
final class LinkTimeline {
    /** How often the span that the served links were found on is halved, for an earlier search each time. */
    private static final int HALVINGS = 2;

    private final NavigableMap<Long, Lazy> byStep = new TreeMap<>();

    /** Only the networks that read neighbours pay for a search. */
    private static final class Lazy implements Supplier<ShardLinks> {
        private final Supplier<ShardLinks> search;
        private @Nullable ShardLinks links;

        Lazy(Supplier<ShardLinks> search) {
            this.search = search;
        }

        @Override
        public ShardLinks get() {
            if (links == null) {
                links = search.get();
            }
            return links;
        }
    }

    LinkTimeline(History shard, FeatureSpec spec, TrainedSeries trained) {
        long first = shard.stepAt(0);
        long span = Math.max(0, trained.linkedUpTo() - first);
        LongStream.concat(
                        LongStream.of(first),
                        IntStream.rangeClosed(1, HALVINGS).mapToLong(halvings -> first + (span >> halvings)))
                .forEach(step -> byStep.put(step, new Lazy(() -> ShardLinks.foundBy(step, shard, spec, trained))));
        byStep.put(first + span, new Lazy(() -> ShardLinks.served(shard, spec, trained)));
    }

    Supplier<ShardLinks> at(long origin) {
        return Objects.requireNonNull(byStep.floorEntry(origin)).getValue();
    }
}
