package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.forecaster.store.StorePath;
import faircast.models.ShippedModels;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A shard whose stored state cannot be used as it is. */
class RecoveryTest {
    private final Dataset data = Data.roads(4, 140, "history=64");

    private List<Data.Cell> steps(int from, int to) {
        return Data.cells(data.between(data.firstStep() + from, data.firstStep() + to - 1));
    }

    private Simulation twoStepsPastASnapshot() {
        return Simulation.of(1, data)
                .send(steps(0, 64))
                .run()
                .send(steps(64, 66))
                .run();
    }

    private static Consumer<StorePath> changing(String value, UnaryOperator<byte[]> change) {
        return shard -> placeOf(value, shard)
                .put(change.apply(placeOf(value, shard).get().clone()));
    }

    private static StorePath placeOf(String value, StorePath shard) {
        return value.equals("snapshot") ? Simulation.snapshotIn(shard) : shard.at(value);
    }

    private static byte[] withByteRaised(byte[] bytes, int at) {
        bytes[at]++;
        return bytes;
    }

    static Stream<Named<Consumer<StorePath>>> damage() {
        return Stream.of(
                Named.of("a changed byte", changing("snapshot", bytes -> withByteRaised(bytes, bytes.length / 2))),
                Named.of("a snapshot cut short", changing("snapshot", bytes -> Arrays.copyOf(bytes, 100))),
                Named.of("no snapshot", shard -> Simulation.snapshotIn(shard).remove()),
                Named.of("a checkpoint cut short", changing("checkpoint", bytes -> Arrays.copyOf(bytes, 5))),
                Named.of(
                        "a changed key of its settings",
                        changing("checkpoint", bytes -> withByteRaised(bytes, bytes.length - 10))));
    }

    private static double damageReported(Simulation stream) {
        return stream.meters.get("faircast.snapshots.damaged").counter().count();
    }

    @ParameterizedTest
    @MethodSource("damage")
    void aDamagedSnapshotIsRebuiltFromTheFramesOnceAndThatIsSaid(Consumer<StorePath> damage) {
        Simulation stream = twoStepsPastASnapshot();

        stream.tamper(damage)
                .send(steps(66, 68))
                .run()
                .crash()
                .send(steps(68, 140))
                .run();

        // All the frames were still kept, so the engine has learned what it had.
        assertThat(stream.lines()).isEqualTo(Data.expected(data));
        assertThat(damageReported(stream)).isEqualTo(1);
    }

    @Test
    void aDamagedFrameIsLeftOutAndThatIsSaid() {
        Simulation stream = twoStepsPastASnapshot();

        stream.tamper(shard ->
                shard.at("frames").at("values").at(data.firstStep() + 3).put(new byte[] {1, 2}));

        assertThat(stream.send(steps(66, 140)).run().forecasts).hasSize(4 * 140);
        assertThat(damageReported(stream)).isEqualTo(1);
    }

    @Test
    void aMemberThatTheRegistryHasLostCostsOnlyItself() {
        Models more = ShippedModels.MODELS.with(new Renamed("own", ShippedModels.MODELS.baseline()));
        Simulation before = new Simulation(1, more).apply(Data.with(data, "auto.members=[holt, own]"));
        before.send(steps(0, 64)).run();

        Simulation after = before.restartedWith(ShippedModels.MODELS).apply(Data.with(data, "auto.members=[holt]"));
        after.send(steps(64, 66)).run();

        assertThat(after.forecasts)
                .filteredOn(forecast -> forecast.revision() == 0)
                .hasSize(4 * 66);
        assertThat(after.scores.get(64).horizons()).hasSize(3);
        assertThat(damageReported(after)).isZero();
    }

    private record Renamed(String name, ModelType.Simple type) implements ModelType.Simple {
        @Override
        public Model create(Panel panel) {
            return type.create(panel);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"snapshot", "checkpoint", "clock"})
    void aNewerReleasesStateIsLeftAsItIsAndTheObservationsWaitForThatRelease(String value) {
        Simulation stream = twoStepsPastASnapshot();
        byte[] own = placeOf(value, stream.shardState()).get();
        byte[] newer = withByteRaised(own.clone(), 0);

        stream.tamper(changing(value, unused -> newer))
                .send(steps(66, 140))
                .waitSeconds(120)
                .waitSeconds(120);

        assertThat(stream.forecasts).hasSize(4 * 66);
        assertThat(placeOf(value, stream.shardState()).get()).isEqualTo(newer);
        assertThat(stream.meters.get("faircast.model.failures").counter().count())
                .isEqualTo(1);
        assertThat(damageReported(stream)).isZero();

        assertThat(stream.tamper(changing(value, unused -> own)).run().lines()).isEqualTo(Data.expected(data));
    }
}
