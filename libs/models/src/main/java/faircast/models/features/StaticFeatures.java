package faircast.models.features;

import faircast.core.history.History;
import faircast.core.panel.Catalog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A shard's series as one model sees them, by position: what does not change from step to step.
 *
 * @param pools the positions of the series in each pool
 */
public record StaticFeatures(List<String> ids, List<SeriesFeatures> series, List<int[]> pools) {
    /** The embedding row shared by all series that the model was not trained on. */
    public static final int UNSEEN_ROW = 0;

    /**
     * One series.
     *
     * @param scale absent for a series unseen in training, unless all series share one scale
     * @param links {@code [slot, column]}: see {@link NeighbourFeatures#linkRows}
     * @param neighbours the position of each link's series, or -1 if the shard does not have it
     * @param declared the positions of the series that the panel links it with
     * @param pools the pool that it is in for each of the spec's categories
     * @param population 1 if the panel has none
     * @param attributes the spec's attributes, standardised; NaN where one is missing
     */
    public record SeriesFeatures(
            int embeddingRow,
            Optional<Scale> scale,
            float[] links,
            int[] neighbours,
            int[] declared,
            int[] pools,
            double population,
            double[] attributes) {}

    public static StaticFeatures of(History shard, FeatureSpec spec, TrainedSeries trained) {
        Map<String, Integer> rows = new HashMap<>();
        for (int i = 0; i < trained.series().size(); i++) {
            rows.put(trained.series().get(i).id(), i + 1);
        }
        Map<List<String>, Integer> poolOf = new HashMap<>();
        List<List<Integer>> pools = new ArrayList<>();
        List<SeriesFeatures> series = new ArrayList<>();
        for (String id : shard.series()) {
            int[] ownPools = poolNames(id, shard.catalog(), spec).stream()
                    .mapToInt(name -> poolOf.computeIfAbsent(name, unused -> poolOf.size()))
                    .toArray();
            for (int pool : ownPools) {
                if (pool == pools.size()) {
                    pools.add(new ArrayList<>());
                }
                pools.get(pool).add(series.size());
            }
            series.add(featuresOf(id, rows.getOrDefault(id, UNSEEN_ROW), ownPools, shard, spec, trained));
        }
        return new StaticFeatures(
                shard.series(),
                series,
                pools.stream()
                        .map(pool -> pool.stream().mapToInt(Integer::intValue).toArray())
                        .toList());
    }

    private static List<List<String>> poolNames(String id, Catalog catalog, FeatureSpec spec) {
        List<List<String>> names = new ArrayList<>();
        for (String category : spec.exogenous().categories()) {
            names.add(List.of(category, catalog.text(id, category).orElse("")));
        }
        return names;
    }

    private static SeriesFeatures featuresOf(
            String id, int row, int[] pools, History shard, FeatureSpec spec, TrainedSeries trained) {
        Catalog catalog = shard.catalog();
        Optional<TrainedSeries.Series> fitted = row == UNSEEN_ROW
                ? Optional.empty()
                : Optional.of(trained.series().get(row - 1));
        List<String> declared = spec.neighbours() == 0 ? List.of() : catalog.neighbours(id);
        List<Link> links = fitted.map(TrainedSeries.Series::links)
                .orElseGet(() -> declared.stream()
                        .map(other -> new Link(other, true, 0, 0))
                        .limit(spec.neighbours())
                        .toList());
        double population =
                shard.panel().population().map(name -> catalog.number(id, name)).orElse(1.0);
        return new SeriesFeatures(
                row,
                trained.sharedScale()
                        .or(() -> fitted.map(TrainedSeries.Series::scale))
                        .map(Scale::positive),
                NeighbourFeatures.linkRows(links, spec),
                links.stream().map(Link::neighbour).mapToInt(shard::positionOf).toArray(),
                declared.stream()
                        .mapToInt(shard::positionOf)
                        .filter(at -> at >= 0)
                        .toArray(),
                pools,
                population,
                spec.exogenous().attributes().stream()
                        .mapToDouble(input -> input.standardised(catalog.number(id, input.name())))
                        .toArray());
    }
}
