package faircast.benchmarks.groups;

import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.panel.Catalog;
import faircast.core.panel.Levels;
import faircast.fairness.report.Slice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Simulated forecasts of series with five attributes, among which a slice can be planted.
 *
 * <p>Series differ in size, and for good in how well the model suits them, but by no attribute. Errors are Student's t
 * with 3 degrees of freedom, and the model shares part of its error with the last value.
 */
final class PlantedPanel {
    /** The default levels' quantiles of that distribution. */
    private static final double[] QUANTILES = {-3.482, -1.638, -0.765, 0, 0.765, 1.638, 3.482};

    private static final double SIZE_DEVIATION = 0.7;
    private static final double SUITABILITY_DEVIATION = 0.2;
    private static final double SHARED_ERROR = 0.6;
    private static final double LEVEL = 10;

    private final Random random;
    private final List<String> ids;
    private final Catalog catalog;
    private final double[] sizes;
    private final double[] modelErrors;
    private Set<String> planted = Set.of();
    private Flaw flaw = Flaw.TWICE_THE_ERROR;

    /** How a planted slice is served worse, and the measure that should show it. */
    enum Flaw {
        TWICE_THE_ERROR(Slice.Measure.SKILL, 2, 2, 0),
        HALF_THE_WIDTH(Slice.Measure.COVERAGE, 1, 0.5, 0),
        A_TENTH_TOO_LOW(Slice.Measure.LOW_BIAS, 1, 1, 0.1);

        final Slice.Measure measure;
        private final double error;
        private final double width;
        private final double shortfall;

        Flaw(Slice.Measure measure, double error, double width, double shortfall) {
            this.measure = measure;
            this.error = error;
            this.width = width;
            this.shortfall = shortfall;
        }
    }

    PlantedPanel(int seriesCount, long seed) {
        this.random = new Random(seed);
        this.ids = IntStream.range(0, seriesCount)
                .mapToObj(series -> String.format(Locale.ROOT, "s%05d", series))
                .toList();
        this.catalog = Catalog.of(ids.stream().map(this::entry).toList());
        this.sizes = lognormal(SIZE_DEVIATION);
        this.modelErrors = lognormal(SUITABILITY_DEVIATION);
    }

    private Catalog.Entry entry(String id) {
        return new Catalog.Entry(
                id,
                Map.of(
                        "region", "R" + random.nextInt(6),
                        "kind", "K" + random.nextInt(4),
                        "population", Long.toString(Math.round(20_000 * Math.exp(1.3 * random.nextGaussian()))),
                        "share", String.format(Locale.ROOT, "%.3f", random.nextDouble()),
                        "income", Long.toString(Math.round(50_000 + 10_000 * random.nextGaussian()))),
                List.of());
    }

    private double[] lognormal(double deviation) {
        return ids.stream()
                .mapToDouble(unused -> Math.exp(deviation * random.nextGaussian()))
                .toArray();
    }

    Catalog catalog() {
        return catalog;
    }

    /** Gives so many series a flaw: those at one end of a random number, within a random region or kind. */
    Set<String> plant(int count, Flaw newFlaw) {
        String category = random.nextBoolean() ? "region" : "kind";
        String number = List.of("population", "share", "income").get(random.nextInt(3));
        List<String> within = new ArrayList<>(ids.stream()
                .filter(id -> catalog.text(id, category).equals(catalog.text(ids.get(0), category)))
                .sorted(Comparator.comparingDouble(id -> catalog.number(id, number)))
                .toList());
        if (random.nextBoolean()) {
            Collections.reverse(within);
        }
        planted = within.stream().limit(count).collect(Collectors.toSet());
        flaw = newFlaw;
        return planted;
    }

    /** The model knows how large its errors are, so its intervals are right unless that is the flaw. */
    Outcomes next(long step) {
        double[] values = new double[ids.size()];
        float[] lastValues = new float[ids.size()];
        float[] quantiles = new float[ids.size() * QUANTILES.length];
        for (int series = 0; series < values.length; series++) {
            double normal = random.nextGaussian();
            double scale = sizes[series] * Math.sqrt(3 / (normal * normal + 2 * random.nextExponential()));
            double change = random.nextGaussian();
            double error = SHARED_ERROR * change + Math.sqrt(1 - SHARED_ERROR * SHARED_ERROR) * random.nextGaussian();
            lastValues[series] = (float) (LEVEL * sizes[series]);
            values[series] = lastValues[series] + scale * change;
            boolean isFlawed = planted.contains(ids.get(series));
            double median = values[series]
                    - (isFlawed ? flaw.error : 1) * modelErrors[series] * scale * error
                    - (isFlawed ? flaw.shortfall : 0) * lastValues[series];
            double width = (isFlawed ? flaw.width : 1) * modelErrors[series] * sizes[series];
            for (int level = 0; level < QUANTILES.length; level++) {
                quantiles[series * QUANTILES.length + level] = (float) (median + width * QUANTILES[level]);
            }
        }
        return new Outcomes(step, ids, values, Levels.DEFAULT, List.of(new Due(1, quantiles, lastValues)));
    }
}
