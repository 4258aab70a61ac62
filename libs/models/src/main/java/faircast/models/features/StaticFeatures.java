package faircast.models.features;

import faircast.core.history.History;
import faircast.core.panel.Catalog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A shard's series as one model sees them, by position: what does not change from step to step.
 *
 * @param pools the positions of the series in each pool; the first pool is the whole shard
 */
public record StaticFeatures(List<String> ids, List<SeriesFeatures> series, List<int[]> pools) {
    /** The embedding row shared by all series that the model was not trained on. */
    public static final int UNSEEN_ROW = 0;

    public static final int WHOLE_SHARD = 0;

    /**
     * One series.
     *
     * @param storedScale see {@link Scaling#STORED}
     * @param declared the positions of the series that the panel links it with
     * @param pools the pool that it is in for each of the model's categories
     * @param population 1 if the panel has none
     * @param attributes the model's attributes, standardised; NaN where one is missing
     */
    public record SeriesFeatures(
            int embeddingRow,
            Optional<Scale> storedScale,
            int[] declared,
            int[] pools,
            double population,
            double[] attributes) {}

    public static StaticFeatures of(History shard, FeatureSpec spec, TrainedSeries trained) {
        return of(shard, spec.exogenous(), trained, spec.neighbours() == 0 ? Catalog.EMPTY : shard.catalog());
    }

    /** For a model that knows no series by name. */
    public static StaticFeatures of(History shard, ExogenousInputs inputs) {
        return of(shard, inputs, new TrainedSeries(List.of(), 0), shard.catalog());
    }

    private static StaticFeatures of(History shard, ExogenousInputs inputs, TrainedSeries trained, Catalog edges) {
        Map<String, Integer> rows = new HashMap<>();
        for (int i = 0; i < trained.series().size(); i++) {
            rows.put(trained.series().get(i).id(), i + 1);
        }
        Catalog catalog = shard.catalog();
        Pools pools = new Pools(shard.seriesCount());
        List<SeriesFeatures> series = new ArrayList<>();
        for (String id : shard.series()) {
            series.add(new SeriesFeatures(
                    rows.getOrDefault(id, UNSEEN_ROW),
                    trained.storedScale(id),
                    edges.neighbours(id).stream()
                            .mapToInt(shard::positionOf)
                            .filter(at -> at >= 0)
                            .toArray(),
                    inputs.categories().stream()
                            .mapToInt(category -> pools.add(
                                    series.size(),
                                    category,
                                    catalog.text(id, category).orElse("")))
                            .toArray(),
                    shard.panel()
                            .population()
                            .map(name -> catalog.number(id, name))
                            .orElse(1.0),
                    inputs.attributes().stream()
                            .mapToDouble(input -> input.standardised(catalog.number(id, input.name())))
                            .toArray()));
        }
        return new StaticFeatures(shard.series(), series, pools.members());
    }

    /** Numbers the pools as their first series come. */
    private static final class Pools {
        private final Map<List<String>, Integer> numbers = new HashMap<>();
        private final List<List<Integer>> members = new ArrayList<>();

        Pools(int seriesCount) {
            members.add(IntStream.range(0, seriesCount).boxed().toList());
        }

        /** Returns the pool's number. */
        int add(int series, String category, String label) {
            int pool = numbers.computeIfAbsent(List.of(category, label), unused -> members.size());
            if (pool == members.size()) {
                members.add(new ArrayList<>());
            }
            members.get(pool).add(series);
            return pool;
        }

        List<int[]> members() {
            return members.stream()
                    .map(pool -> pool.stream().mapToInt(Integer::intValue).toArray())
                    .toList();
        }
    }
}
