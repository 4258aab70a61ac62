package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.engine.Engine;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AggregatesTest {
    private static final int MEDIAN = 3;

    private static List<String> ids(int count) {
        return IntStream.range(0, count).mapToObj(i -> "s" + (100 + i)).toList();
    }

    private static String parent(String id) {
        return "p" + id.charAt(3) % 3;
    }

    /** Knows the lognormal distribution that every value is drawn from. */
    private record Lognormal(String name) implements ModelType.Simple {
        private static final double[] NORMAL_SCORES = {-1.96, -1.2816, -0.6745, 0, 0.6745, 1.2816, 1.96};

        static double at(double score) {
            return 100 * Math.exp(0.6 * score);
        }

        @Override
        public Model create(Panel panel) {
            return (history, out) -> {
                for (int horizon = 1; horizon <= out.horizon(); horizon++) {
                    float[] row = out.at(horizon);
                    for (int at = 0; at < row.length; at++) {
                        row[at] = (float) at(NORMAL_SCORES[at % NORMAL_SCORES.length]);
                    }
                }
            };
        }
    }

    private static Engine engine(int count, String model, String... more) {
        Panel panel = Panel.of(Settings.of("name=p", "step=1y", "values.min=0", "hierarchy.by=parent", "model=" + model)
                .assignAll(more));
        return Engine.start(
                panel,
                Catalog.of(ids(count).stream()
                        .map(id -> new Catalog.Entry(id, Map.of("parent", parent(id)), List.of()))
                        .toList()),
                ShippedModels.MODELS.with(new Lognormal("lognormal")));
    }

    private static List<Forecast> step(Engine engine, int count, int step, IntToDoubleFunction value) {
        double[] values = IntStream.range(0, count).mapToDouble(value).toArray();
        return engine.step(new Frame(step, ids(count), values)).forecasts();
    }

    private static Map<String, Forecast> byId(List<Forecast> forecasts) {
        return forecasts.stream().collect(Collectors.toMap(Forecast::series, forecast -> forecast));
    }

    private static void assertAddsUp(Map<String, Forecast> newest) {
        for (int horizon = 1; horizon <= 3; horizon++) {
            Map<String, Double> sums = new HashMap<>();
            for (Forecast forecast : newest.values()) {
                assertThat(forecast.at(horizon, 0)).isNotNegative();
                if (forecast.series().startsWith("s")) {
                    sums.merge("total", (double) forecast.at(horizon, MEDIAN), Double::sum);
                    sums.merge(
                            "parent=" + parent(forecast.series()), (double) forecast.at(horizon, MEDIAN), Double::sum);
                }
            }
            for (Map.Entry<String, Double> sum : sums.entrySet()) {
                assertThat((double) newest.get(sum.getKey()).at(horizon, MEDIAN))
                        .isCloseTo(sum.getValue(), within(1e-6 * sum.getValue()));
            }
        }
    }

    @Property(seed = "1", tries = 60)
    void mediansAddUpAtEveryLevelThroughGapsAndRevisions(
            @ForAll @IntRange(min = 1, max = 20) int count, @ForAll long seed, @ForAll boolean named) {
        Engine engine = engine(count, named ? "holt" : "auto");
        Random random = new Random(seed);
        for (int step = 0; step < 12; step++) {
            Map<String, Forecast> newest = new HashMap<>(byId(step(
                    engine, count, step, series -> random.nextInt(6) == 0 ? Double.NaN : random.nextInt(1 << series))));
            assertAddsUp(newest);
            Frame revision = new Frame(random.nextInt(step + 1), List.of("s100"), new double[] {random.nextInt(50)});
            newest.putAll(byId(engine.amend(List.of(revision)).forecasts()));
            assertAddsUp(newest);
        }
    }

    @Test
    void aMissingMemberIsNoDrop() {
        Engine engine = engine(4, "auto");
        IntStream.range(0, 5).forEach(step -> step(engine, 4, step, series -> 100));
        Forecast total = byId(step(engine, 4, 5, series -> series == 0 ? Double.NaN : 100))
                .get("total");
        assertThat(total.at(1, MEDIAN)).isCloseTo(400, within(0.01f));
    }

    @Test
    void theIntervalOfIndependentMembersIsFarNarrowerThanTheirSumAndStillHolds() {
        Engine engine = engine(36, "last-value");
        Random random = new Random(2);
        double[] walks = new double[36];
        Map<String, Forecast> newest = Map.of();
        int covered = 0;
        for (int step = 0; step < 300; step++) {
            IntStream.range(0, 36).forEach(series -> walks[series] += random.nextGaussian());
            double total =
                    36_000 + IntStream.range(0, 36).mapToDouble(i -> walks[i]).sum();
            if (step >= 100
                    && newest.get("total").at(1, 1) <= total
                    && total <= newest.get("total").at(1, 5)) {
                covered++;
            }
            newest = byId(step(engine, 36, step, series -> 1_000 + walks[series]));
        }
        assertThat(covered / 200.0).isBetween(0.73, 0.87);
        assertThat(newest.get("total").at(1, 5) - newest.get("total").at(1, 1)).isBetween(11f, 21f);
    }

    /** The total's share of outcomes above its median, for skewed series whose means must add up at every step. */
    private static double shareAboveTheTotalsMedian(String addsUp) {
        Engine engine = engine(300, "lognormal", "hierarchy.adds-up=" + addsUp, "screen=false");
        SplittableRandom random = new SplittableRandom(3);
        double median = Double.NaN;
        int above = 0;
        for (int step = 0; step < 160; step++) {
            double[] values = IntStream.range(0, 300)
                    .mapToDouble(series -> Lognormal.at(random.nextGaussian()))
                    .toArray();
            above += step >= 60 && Arrays.stream(values).sum() > median ? 1 : 0;
            Map<String, Forecast> newest = byId(step(engine, 300, step, series -> values[series]));
            double sum = ids(300).stream()
                    .mapToDouble(id -> newest.get(id).means()[0])
                    .sum();
            assertThat((double) newest.get("total").means()[0]).isCloseTo(sum, within(1e-6 * sum));
            median = newest.get("total").at(1, MEDIAN);
        }
        return above / 100.0;
    }

    @Test
    void meansAlwaysAddUpAndCanGiveASkewedTotalAMedianOfItsOwn() {
        assertThat(shareAboveTheTotalsMedian("medians")).isGreaterThan(0.9);
        assertThat(shareAboveTheTotalsMedian("means")).isBetween(0.3, 0.7);
    }
}
