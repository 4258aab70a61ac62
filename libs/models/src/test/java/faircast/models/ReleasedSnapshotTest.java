package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import faircast.core.engine.Engine;
import faircast.core.engine.Stepped;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.core.state.UnreadableStateException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Snapshots that release 1.0 took of {@link Shops} after 30 steps, each beside the forecasts that it made of the next
 * eight. Where the panel could use one, a trained model had served since step 20.
 */
class ReleasedSnapshotTest {
    private static final Path FOLDER = Path.of("src/test/resources/formats/1");

    private static Engine restored(String model, Models models) throws IOException {
        Panel panel = Shops.panel("model=" + model);
        byte[] snapshot = Files.readAllBytes(FOLDER.resolve(model + ".snapshot"));
        Engine engine = Engine.restore(panel, Shops.CATALOG, models, Shops.frames(0, 30), snapshot);
        engine.use(Shops.trained(panel, "graph", 3, 2));
        return engine;
    }

    /** Each line is a forecast's origin, series, model and version, and then its three quantiles at each horizon. */
    private static List<String> released(String model) throws IOException {
        return Files.readAllLines(FOLDER.resolve(model + ".forecasts"));
    }

    private static List<String> labels(List<String> lines) {
        return lines.stream().map(line -> line.substring(0, line.indexOf('['))).toList();
    }

    /** @param level from 0 to 2 */
    private static double[] quantiles(List<String> lines, int level) {
        List<String> all = lines.stream()
                .flatMap(line -> Stream.of(line.replaceAll(".*\\[|]", "").split(", ")))
                .toList();
        return IntStream.range(0, all.size() / 3)
                .mapToDouble(cell -> Double.parseDouble(all.get(3 * cell + level)))
                .toArray();
    }

    @Test
    void aTrainedModelAndItsCalibrationGoOnExactlyAsTheyDid() throws IOException {
        assertThat(Shops.step(restored("graph", ShippedModels.MODELS), 30, 38)).isEqualTo(released("graph"));
    }

    /** Their intervals now follow the level, which here rises by a tenth or two. */
    @ParameterizedTest
    @ValueSource(strings = {"holt", "last-value"})
    void aSimpleModelGoesOnWithItsMediansAndItsErrors(String model) throws IOException {
        List<String> lines = Shops.step(restored(model, ShippedModels.MODELS), 30, 38);

        assertThat(labels(lines)).isEqualTo(labels(released(model)));
        assertThat(quantiles(lines, 1)).isEqualTo(quantiles(released(model), 1));
        assertThat(Arrays.stream(quantiles(lines, 2)).sum()
                        - Arrays.stream(quantiles(lines, 0)).sum())
                .isCloseTo(
                        Arrays.stream(quantiles(released(model), 2)).sum()
                                - Arrays.stream(quantiles(released(model), 0)).sum(),
                        withinPercentage(20));
    }

    @Test
    void theEnsembleGoesOnTrustingItsTrainedMemberBesideTheNewOnes() throws IOException {
        Engine engine = restored("auto", ShippedModels.MODELS);

        List<String> lines = Shops.step(engine, 30, 38);

        assertThat(labels(lines)).isEqualTo(labels(released("auto")));
        double[] medians = quantiles(lines, 1);
        double[] before = quantiles(released("auto"), 1);
        assertThat(IntStream.range(0, medians.length).mapToDouble(cell -> medians[cell] / before[cell]))
                .allMatch(ratio -> Math.abs(ratio - 1) < 0.1);
        assertThat(EnsembleTest.weightOf("graph", engine)).isGreaterThan(0.5);
        assertThat(EnsembleTest.weightOf("ets", engine)).isPositive();
    }

    @Test
    void aRegistryWithOneMoreMemberKeepsTheWaitingForecastsAndTheTrainedModelsWeight() throws IOException {
        Frame next = Shops.frames(30, 31).get(0);
        Engine asReleased = restored("auto", ShippedModels.MODELS);
        Engine grown = restored("auto", ShippedModels.MODELS.withMember(new Mean("mean", 1)));

        Stepped expected = asReleased.step(next);
        Stepped stepped = grown.step(next);

        assertThat(stepped.outcomes().due())
                .hasSize(3)
                .usingRecursiveComparison()
                .isEqualTo(expected.outcomes().due());
        assertThat(stepped.forecasts()).extracting(Forecast::model).containsOnly("auto+graph");
        assertThat(EnsembleTest.weightOf("mean", grown)).isPositive();
        assertThat(EnsembleTest.weightOf("graph", grown))
                .isCloseTo(EnsembleTest.weightOf("graph", asReleased), withinPercentage(25));
    }

    @Test
    void aMemberOfThatReleaseIsFoundBehindThoseThatWereShippedSince() throws IOException {
        List<ModelType.Simple> reordered = Stream.of("last-value", "seasonal", "holt", "ets", "theta", "growth")
                .map(name -> (ModelType.Simple) ShippedModels.MODELS.named(name).orElseThrow())
                .toList();
        Models models = new Models(reordered, ShippedModels.MODELS.automatic(), List.of());

        assertThat(quantiles(Shops.step(restored("auto", models), 30, 38), 1))
                .containsExactly(
                        quantiles(Shops.step(restored("auto", ShippedModels.MODELS), 30, 38), 1), within(1e-2));
    }

    @Test
    void oneThatIsCutShortOrTooLongIsCalledDamaged() throws IOException {
        byte[] snapshot = Files.readAllBytes(FOLDER.resolve("auto.snapshot"));

        for (int length : new int[] {0, 1, snapshot.length / 3, snapshot.length - 1, snapshot.length + 1}) {
            assertThatThrownBy(() -> Engine.restore(
                            Shops.panel(),
                            Shops.CATALOG,
                            ShippedModels.MODELS,
                            Shops.frames(0, 30),
                            Arrays.copyOf(snapshot, length)))
                    .isExactlyInstanceOf(UnreadableStateException.class);
        }
    }
}
