package faircast.models.samples;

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
 * @param pools the positions of the series in each pool
 */
public record StaticFeatures(List<String> ids, List<SeriesFeatures> seats, List<int[]> pools) {
    /** The row of personal weights that stands for any series that the model was not fitted on. */
    public static final int NEWCOMER = 0;

    /**
     * One series.
     *
     * @param scale absent for a newcomer to a panel whose series each have their own
     * @param neighbours the position of each link's series, or -1 if the shard does not have it
     * @param declared the positions of the series that the panel links it with
     * @param pools the pools that it is in
     * @param heads its population, or 1
     */
    public record SeriesFeatures(
            int row,
            Optional<Scale> scale,
            float[] links,
            int[] neighbours,
            int[] declared,
            int[] pools,
            double heads,
            double[] attributes) {}

    public static StaticFeatures of(History shard, FeatureSpec design, TrainedSeries known) {
        Map<String, Integer> rows = new HashMap<>();
        for (int i = 0; i < known.series().size(); i++) {
            rows.put(known.series().get(i).id(), i + 1);
        }
        Map<List<String>, Integer> poolOf = new HashMap<>();
        List<List<Integer>> pools = new ArrayList<>();
        List<SeriesFeatures> seats = new ArrayList<>();
        for (String id : shard.series()) {
            int[] own = poolNames(id, shard.catalog(), design).stream()
                    .mapToInt(name -> poolOf.computeIfAbsent(name, unused -> poolOf.size()))
                    .toArray();
            for (int pool : own) {
                if (pool == pools.size()) {
                    pools.add(new ArrayList<>());
                }
                pools.get(pool).add(seats.size());
            }
            seats.add(seat(id, rows.getOrDefault(id, NEWCOMER), own, shard, design, known));
        }
        return new StaticFeatures(
                shard.series(),
                seats,
                pools.stream()
                        .map(pool -> pool.stream().mapToInt(Integer::intValue).toArray())
                        .toList());
    }

    private static List<List<String>> poolNames(String id, Catalog catalog, FeatureSpec design) {
        List<List<String>> names = new ArrayList<>();
        for (String category : design.side().categories()) {
            names.add(List.of(category, catalog.text(id, category).orElse("")));
        }
        return names;
    }

    private static SeriesFeatures seat(
            String id, int row, int[] pools, History shard, FeatureSpec design, TrainedSeries known) {
        Catalog catalog = shard.catalog();
        Optional<TrainedSeries.Series> fitted =
                row == NEWCOMER ? Optional.empty() : Optional.of(known.series().get(row - 1));
        List<String> declared = design.neighbours() == 0 ? List.of() : catalog.neighbours(id);
        List<Link> links = fitted.map(TrainedSeries.Series::links)
                .orElseGet(() -> declared.stream()
                        .map(other -> new Link(other, true, 0, 0))
                        .limit(design.neighbours())
                        .toList());
        double heads =
                shard.panel().population().map(name -> catalog.number(id, name)).orElse(1.0);
        return new SeriesFeatures(
                row,
                known.common().or(() -> fitted.map(TrainedSeries.Series::scale)).map(Scale::positive),
                described(links, design),
                links.stream().map(Link::neighbour).mapToInt(shard::positionOf).toArray(),
                declared.stream()
                        .mapToInt(shard::positionOf)
                        .filter(at -> at >= 0)
                        .toArray(),
                pools,
                heads,
                design.side().attributes().stream()
                        .mapToDouble(input -> input.standardised(catalog.number(id, input.name())))
                        .toArray());
    }

    public static float[] described(List<Link> links, FeatureSpec design) {
        float[] features = new float[design.neighbours() * Link.FEATURES];
        IntStream.range(0, links.size()).forEach(slot -> links.get(slot).describe(features, slot * Link.FEATURES));
        return features;
    }
}
