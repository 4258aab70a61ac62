package faircast.models.neural;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Training.Debias;
import faircast.core.settings.Settings;
import faircast.models.ShippedModels;
import faircast.models.Simulated;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every registered network. */
class NeuralModelTypeTest {
    private static final List<String> IDS = Simulated.ids(20);
    private static final Catalog CATALOG = Catalog.of(IntStream.range(0, 19)
            .mapToObj(i -> new Catalog.Entry(IDS.get(i), Map.of("side", i % 2 == 0 ? "even" : "odd"), List.of()))
            .toList());

    static Stream<Named<NeuralModelType>> networks() {
        return ShippedModels.MODELS.all().stream()
                .filter(NeuralModelType.class::isInstance)
                .map(type -> Named.of(type.name(), (NeuralModelType) type));
    }

    /** Odd series are the noisier. The first has gaps, the second dies, and the third never moves. */
    private static History history(List<String> ids, String setting) {
        return Simulated.history(
                Simulated.panel("groups.by=side", "training.budget=6", "fairfor.lags=3", setting),
                CATALOG,
                ids,
                40,
                (series, step, previous, random) -> (series == 0 && step % 3 == 0) || (series == 1 && step > 15)
                        ? Double.NaN
                        : series == 2 ? 0 : random.nextGaussian() * (1 + 4 * (series % 2)));
    }

    private static History history(List<String> ids) {
        return history(ids, "training.debias=none");
    }

    @ParameterizedTest
    @MethodSource("networks")
    void aSavedAndLoadedModelForecastsTheSame(NeuralModelType type) {
        History history = history(IDS);
        Network network = type.fitNetwork(List.of(history), new SplittableRandom(3), Progress.SILENT);
        byte[] saved = type.toBytes(network);
        Quantiles before = Simulated.forecast(new NetworkPredictor(network), history);
        Quantiles after = Simulated.forecast(type.load(history.panel(), saved), history);
        assertThat(after.at(2)).isEqualTo(before.at(2));
        assertThat(after.get(2, 5, 3)).isFinite();
        assertThat(type.learned(saved)).isEqualTo(network.learned());
        assertThat(type.fit(List.of(history), 3, Progress.SILENT)).isEqualTo(saved);
    }

    @ParameterizedTest
    @MethodSource("networks")
    void fitsOnUnequalShardsAndServesEverySeriesWithARecentValue(NeuralModelType type) {
        List<History> shards = List.of(history(IDS.subList(0, 10)), history(IDS.subList(10, 14)));
        byte[] weights = type.fit(shards, 0, Progress.SILENT);
        for (History served : List.of(history(IDS), history(IDS.subList(19, 20)))) {
            Quantiles quantiles = Simulated.forecast(type.load(served.panel(), weights), served);
            assertThat(IntStream.range(0, served.seriesCount()))
                    .allMatch(series -> Double.isFinite(quantiles.get(1, series, 0)) == (series != 1));
        }
    }

    @ParameterizedTest
    @MethodSource("networks")
    void everyTermOfTheObjectiveChangesTheFit(NeuralModelType type) {
        Stream<String> settings = Stream.concat(
                Arrays.stream(Debias.values()).map(debias -> "training.debias=" + Settings.word(debias)),
                Stream.of("training.evenness.worst=1", "training.evenness.variance=1"));
        assertThat(settings.map(setting -> {
                    History history = history(IDS, setting);
                    byte[] weights = type.fit(List.of(history), 0, Progress.SILENT);
                    return Simulated.forecast(type.load(history.panel(), weights), history)
                            .get(1, 5, 3);
                }))
                .doesNotHaveDuplicates()
                .allMatch(Double::isFinite);
    }
}
