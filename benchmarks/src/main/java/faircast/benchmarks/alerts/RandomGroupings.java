package faircast.benchmarks.alerts;

import faircast.core.panel.Catalog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Three groupings that make no difference, to go with a panel's primary one: five equal bands, fifty regions as uneven
 * as states, and the bands crossed with the primary groups.
 */
final class RandomGroupings {
    static final String BAND = "band";
    static final String REGION = "region";
    static final String[] SETTINGS = {
        "groupings.band.by=" + BAND, "groupings.region.by=" + REGION, "groupings.crossed.cross=[groups, band]"
    };

    private static final int BANDS = 5;
    private static final int REGIONS = 50;

    private RandomGroupings() {}

    /** Deals each series a band and a region. */
    static Catalog addTo(Catalog catalog, Random random) {
        int count = catalog.series().size();
        List<String> bands =
                IntStream.range(0, count).mapToObj(i -> "b" + i % BANDS).toList();
        return deal(deal(catalog, BAND, bands, random), REGION, regions(count), random);
    }

    /** Gives out the values of an attribute, one for each series, in a random order. */
    static Catalog deal(Catalog catalog, String attribute, List<String> values, Random random) {
        List<String> shuffled = new ArrayList<>(values);
        Collections.shuffle(shuffled, random);
        List<Catalog.Entry> entries = new ArrayList<>();
        for (Catalog.Entry entry : catalog.series().values()) {
            Map<String, String> attributes = new HashMap<>(entry.attributes());
            attributes.put(attribute, shuffled.get(entries.size()));
            entries.add(new Catalog.Entry(entry.id(), attributes, List.of()));
        }
        return Catalog.of(entries);
    }

    /** Their sizes are the quantiles of an exponential distribution, from the largest. */
    private static List<String> regions(int count) {
        double[] weights = IntStream.range(0, REGIONS)
                .mapToDouble(region -> -Math.log((region + 0.5) / REGIONS))
                .toArray();
        double total = Arrays.stream(weights).sum();
        List<String> regions = new ArrayList<>();
        double cumulated = 0;
        for (int region = 0; region < REGIONS; region++) {
            cumulated += weights[region];
            regions.addAll(
                    Collections.nCopies((int) Math.round(count * cumulated / total) - regions.size(), "r" + region));
        }
        return regions;
    }
}
