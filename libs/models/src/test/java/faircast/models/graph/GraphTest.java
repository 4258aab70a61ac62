package faircast.models.graph;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.LearnedEdge;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.models.features.FeatureSpec;
import faircast.models.features.ScaledInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphTest {
    private static final Graph GRAPH = new Graph();

    private static History history(Dataset data, Catalog catalog, int budget) {
        Panel panel = Panel.of(data.panel().settings().assign("training.budget=" + budget));
        return KeptHistory.of(panel, catalog, data.frames());
    }

    private static Quantiles forecast(byte[] weights, History history) {
        Quantiles quantiles = Quantiles.after(history);
        GRAPH.load(history.panel(), weights).forecast(history, quantiles);
        quantiles.tidy(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        return quantiles;
    }

    @Test
    void findsMostPlantedLinksWithoutBeingToldOfAny() {
        Scenario scenario = Scenario.of(36, 288 * 6, 1);
        byte[] weights = GRAPH.fit(List.of(history(Roads.simulate(scenario), Catalog.EMPTY, 300)), 0, Progress.SILENT);
        // A sensor further downstream gives an earlier warning, so it may fairly rank above the next one.
        Map<String, List<String>> strongestFirst = GRAPH.learned(weights).edges().stream()
                .collect(Collectors.groupingBy(
                        LearnedEdge::series, Collectors.mapping(LearnedEdge::neighbour, Collectors.toList())));
        List<Roads.Link> planted = Roads.links(scenario);
        assertThat(planted)
                .filteredOn(link ->
                        strongestFirst.get(link.sensor()).stream().limit(3).anyMatch(link.downstream()::equals))
                .hasSizeGreaterThan(planted.size() * 8 / 10);
    }

    @Test
    void choosesItsShapeFromTheData() {
        FeatureSpec roads =
                FeatureSpec.choose(List.of(history(Roads.simulate(Scenario.of(12, 900, 1)), Catalog.EMPTY, 1)), 12);
        assertThat(roads.transform().isLog()).isFalse();
        assertThat(roads.cycles()).extracting(cycle -> cycle.days()).containsExactly(1);
        assertThat(roads.hasEmbeddings()).isTrue();

        Dataset data = Counties.simulate(Scenario.of(Counties.SERIES, 40, 1));
        FeatureSpec counties = FeatureSpec.choose(List.of(history(data, data.catalog(), 1)), 12);
        assertThat(counties.transform().isLog()).isTrue();
        assertThat(counties.hasEmbeddings()).isFalse();
        assertThat(counties.exogenous().covariates())
                .extracting(ScaledInput::name)
                .containsExactly("mobility");
        assertThat(counties.exogenous().attributes())
                .extracting(ScaledInput::name)
                .contains("population")
                .doesNotContainAnyElementsOf(data.panel().groups().shares());
    }

    @Test
    void theSameSeedGivesTheSameWeights() {
        Dataset data = Counties.simulate(Scenario.of(40, 30, 1));
        List<History> shards = List.of(history(data, data.catalog(), 20));
        assertThat(GRAPH.fit(shards, 5, Progress.SILENT))
                .isEqualTo(GRAPH.fit(shards, 5, Progress.SILENT))
                .isNotEqualTo(GRAPH.fit(shards, 6, Progress.SILENT));
    }

    @Test
    void servesASeriesThatItWasNotFittedOnAtItsOwnSize() {
        Panel panel = Panel.of("name=p", "step=1d", "horizon=2", "training.budget=100");
        List<String> ids = List.of("a", "b", "new");
        double[] sizes = {1, 1_000, 1_000_000};
        Random random = new Random(1);
        List<Frame> all = new ArrayList<>();
        List<Frame> training = new ArrayList<>();
        for (int step = 0; step < 250; step++) {
            double[] values = IntStream.range(0, 3)
                    .mapToDouble(i -> random.nextInt(10) == 0 ? Double.NaN : sizes[i] * (random.nextGaussian() - 20))
                    .toArray();
            all.add(new Frame(step, ids, values));
            training.add(new Frame(step, ids.subList(0, 2), new double[] {values[0], values[1]}));
        }
        byte[] weights = GRAPH.fit(List.of(KeptHistory.of(panel, Catalog.EMPTY, training)), 0, Progress.SILENT);
        Quantiles quantiles = forecast(weights, KeptHistory.of(panel, Catalog.EMPTY, all));
        for (int series = 0; series < 3; series++) {
            assertThat(quantiles.get(1, series, 3) / sizes[series]).isBetween(-21.0, -19.0);
            assertThat((quantiles.get(1, series, 5) - quantiles.get(1, series, 1)) / sizes[series])
                    .isBetween(1.5, 4.0);
        }
    }

    @Test
    void usesACovariateThatLeadsTheSeries() {
        Panel panel = Panel.of("name=p", "step=1y", "horizon=1", "covariates=sign", "training.budget=200");
        List<String> ids = IntStream.range(100, 300).mapToObj(i -> "s" + i).toList();
        Random random = new Random(1);
        List<Frame> frames = new ArrayList<>();
        double[] signs = new double[ids.size()];
        for (int step = 0; step < 30; step++) {
            double[] values = signs;
            signs = random.doubles(ids.size(), -1, 1).toArray();
            frames.add(new Frame(step, ids, values, Map.of("sign", signs)));
        }
        History history = KeptHistory.of(panel, Catalog.EMPTY, frames);
        Quantiles quantiles = forecast(GRAPH.fit(List.of(history), 0, Progress.SILENT), history);
        double[] next = signs;
        assertThat(IntStream.range(0, ids.size())
                        .mapToDouble(series -> Math.abs(quantiles.get(1, series, 3) - next[series]))
                        .average()
                        .orElseThrow())
                .isLessThan(0.15);
    }
}
