package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.engine.Engine;
import faircast.core.engine.Stepped;
import faircast.core.model.MemberWeights;
import faircast.core.model.ModelCard;
import faircast.core.model.Models;
import faircast.core.model.TrainedModel;
import faircast.core.panel.Panel;
import faircast.core.snapshot.Snapshot;
import faircast.core.state.NewerFormatException;
import faircast.core.state.UnreadableStateException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a snapshot allows to change between saving and restoring, and what it refuses. */
class SnapshotTest {
    private static final Models WITH_MEAN = ShippedModels.MODELS.withMember(new Mean("mean", 1));

    private static Engine after(int steps, Panel panel, Models models) {
        Engine engine = Engine.start(panel, Shops.CATALOG, models);
        Shops.step(engine, 0, steps);
        return engine;
    }

    private static Engine restore(byte[] snapshot, Models models) {
        return Engine.restore(Shops.panel(), Shops.CATALOG, models, Shops.frames(0, 20), snapshot);
    }

    @Test
    void aMemberThatItLacksLearnsFromTheKeptHistory() {
        Panel alone = Shops.panel("auto.members=[mean]", "calibrate=false");
        byte[] snapshot =
                after(20, Shops.panel("calibrate=false"), ShippedModels.MODELS).snapshot();

        Engine restored = Engine.restore(alone, Shops.CATALOG, WITH_MEAN, Shops.frames(0, 20), snapshot);

        double mean = IntStream.rangeClosed(0, 20)
                .mapToDouble(step -> Shops.value(0, step))
                .average()
                .orElseThrow();
        assertThat(restored.step(Shops.frames(20, 21).get(0)).forecasts().get(0).at(1, 1))
                .isEqualTo((float) mean);
    }

    @Test
    void aMemberThatTheRegistryHasLostIsDropped() {
        Engine restored = restore(after(20, Shops.panel(), WITH_MEAN).snapshot(), ShippedModels.MODELS);

        assertThat(restored.step(Shops.frames(20, 21).get(0)).outcomes().due()).hasSize(3);
        assertThat(restored.weights().members())
                .extracting(MemberWeights.Member::name)
                .isNotEmpty()
                .doesNotContain("mean");
    }

    @Test
    void aModelIsToldWhichVersionOfItsStateItIsGiven() {
        Engine running = after(20, Shops.panel(), WITH_MEAN);

        Engine restored = restore(running.snapshot(), ShippedModels.MODELS.withMember(new Mean("mean", 2)));

        assertThat(Shops.step(restored, 20, 25)).isEqualTo(Shops.step(running, 20, 25));
    }

    @Test
    void aModelThatCannotReadItsStateLearnsAgainAndCostsNothingElse() {
        Engine running = after(20, Shops.panel(), WITH_MEAN);
        Snapshot changed = Snapshot.read(Snapshot.open(running.snapshot()));
        changed.put("member/mean", 1, out -> out.writeInt(-1));

        Stepped stepped =
                restore(changed.toBytes(), WITH_MEAN).step(Shops.frames(20, 21).get(0));

        assertThat(stepped.failures()).singleElement().asString().contains("the mean model could not read its state");
        assertThat(stepped.forecasts())
                .usingRecursiveComparison()
                .isEqualTo(running.step(Shops.frames(20, 21).get(0)).forecasts());
    }

    @Test
    void aTrainedModelsNewerStateIsRefusedWhenTheModelIsGiven() {
        Panel panel = Shops.panel();
        ModelCard card = Shops.trained(panel, "graph", 1, 0).card();
        Engine running = after(20, panel, WITH_MEAN);
        running.useMember(new TrainedModel(card, new Mean("graph", 2).create(panel)));

        Engine restored = restore(running.snapshot(), WITH_MEAN);

        assertThatThrownBy(() -> restored.useMember(new TrainedModel(card, new Mean("graph", 1).create(panel))))
                .isInstanceOf(NewerFormatException.class);
    }

    @Test
    void aNewerFormatSectionOrStageIsRefusedAsNewer() {
        byte[] newerFormat = after(20, Shops.panel(), WITH_MEAN).snapshot();
        Snapshot newerStage = Snapshot.read(Snapshot.open(newerFormat));
        newerStage.put("screening", 1, out -> out.writeInt(1));
        newerFormat[0]++;
        byte[] newerSection = after(20, Shops.panel(), ShippedModels.MODELS.withMember(new Mean("mean", 2)))
                .snapshot();

        for (byte[] snapshot : List.of(newerFormat, newerSection, newerStage.toBytes())) {
            assertThatThrownBy(() -> restore(snapshot, WITH_MEAN))
                    .isInstanceOf(NewerFormatException.class)
                    .hasMessageContaining("newer Faircast");
        }
    }

    @Test
    void aChangeToAnyByteAfterTheFormatIsFoundAndCalledDamage() {
        byte[] snapshot = after(20, Shops.panel(), WITH_MEAN).snapshot();

        for (int at = 1; at < snapshot.length; at++) {
            byte[] damaged = snapshot.clone();
            damaged[at] ^= (byte) (1 << at % 8);
            assertThatThrownBy(() -> restore(damaged, WITH_MEAN), "byte %d", at)
                    .isExactlyInstanceOf(UnreadableStateException.class);
        }
    }
}
