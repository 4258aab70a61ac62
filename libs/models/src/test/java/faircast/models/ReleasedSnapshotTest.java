package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import faircast.core.engine.Engine;
import faircast.core.engine.Stepped;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.core.state.UnreadableStateException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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

    @ParameterizedTest
    @ValueSource(strings = {"auto", "graph", "holt", "last-value"})
    void theEngineGoesOnExactlyAsTheReleasedOneDid(String model) throws IOException {
        assertThat(Shops.step(restored(model, ShippedModels.MODELS), 30, 38))
                .isEqualTo(Files.readAllLines(FOLDER.resolve(model + ".forecasts")));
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
