package faircast.models.features;

import faircast.core.history.History;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The neighbours of a shard's series, by position and then by slot.
 *
 * @param rows for each series, {@code [slot, column]}: see {@link NeighbourFeatures#linkRows}
 * @param neighbours for each series, the position of each link's series, or -1 if the shard does not have it
 */
public record ShardLinks(List<float[]> rows, List<int[]> neighbours) {
    /** The links that a model serves with. A series that it was not trained on has its declared ones. */
    public static ShardLinks served(History shard, FeatureSpec spec, TrainedSeries trained) {
        Map<String, List<Link>> byId = trained.linksById();
        return of(shard, spec, series -> {
            String id = shard.series().get(series);
            return byId.getOrDefault(
                    id,
                    shard.catalog().neighbours(id).stream()
                            .map(other -> new Link(other, true, 0, 0))
                            .limit(spec.neighbours())
                            .toList());
        });
    }

    /** The links that could have been found by a step, for the training samples from there on. */
    static ShardLinks foundBy(long step, History shard, FeatureSpec spec, TrainedSeries trained) {
        Map<String, List<Link>> served = trained.linksById();
        LinkSearch search = new LinkSearch(shard, step, trained.linkedUpTo(), spec);
        return of(
                shard,
                spec,
                series ->
                        inSlotsOf(served.getOrDefault(shard.series().get(series), List.of()), search.linksOf(series)));
    }

    /** A network learns a weight for each of a series' slots, so a neighbour must have the same one throughout. */
    private static List<Link> inSlotsOf(List<Link> served, List<Link> found) {
        List<String> order = served.stream().map(Link::neighbour).toList();
        List<Link> slots = new ArrayList<>(Collections.nCopies(Math.max(served.size(), found.size()), Link.NONE));
        found.stream()
                .filter(link -> order.contains(link.neighbour()))
                .forEach(link -> slots.set(order.indexOf(link.neighbour()), link));
        found.stream()
                .filter(link -> !order.contains(link.neighbour()))
                .forEach(link -> slots.set(slots.indexOf(Link.NONE), link));
        return slots;
    }

    private static ShardLinks of(History shard, FeatureSpec spec, IntFunction<List<Link>> linksOf) {
        List<List<Link>> links =
                IntStream.range(0, shard.seriesCount()).mapToObj(linksOf).toList();
        return new ShardLinks(
                links.stream().map(own -> NeighbourFeatures.linkRows(own, spec)).toList(),
                links.stream()
                        .map(own -> own.stream()
                                .map(Link::neighbour)
                                .mapToInt(shard::positionOf)
                                .toArray())
                        .toList());
    }
}
