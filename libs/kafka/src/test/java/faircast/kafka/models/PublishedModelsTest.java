package faircast.kafka.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.ModelPart;
import faircast.ModelRecord;
import faircast.ServingModel;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.settings.Settings;
import faircast.core.training.Decision;
import faircast.kafka.SharedCluster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedCluster.class)
class PublishedModelsTest {
    private static final ModelId ID = ModelId.main(new PanelId("p", 1));

    private final Cluster cluster = Cluster.connect(SharedCluster.connection());
    private final PublishedModels models = PublishedModels.follow(cluster);

    @AfterEach
    void close() {
        models.close();
        cluster.close();
    }

    @Test
    void aLargeModelAndItsDecisionReachALaterReaderWhole() {
        Decision.Losses losses = new Decision.Losses("north", 30, 1.5, 2.5, true);
        Decision.Trial trial = new Decision.Trial("last-value", 5, 9, losses, List.of(losses));
        Decision decision = new Decision(
                9, "graph", 1, Decision.Trigger.DRIFT, Decision.Verdict.PASSED, "better", Optional.of(trial));
        models.edit(ID, edit -> {
            edit.record(decision, 4);
            edit.publish(file(3_000_000), ModelVersions.Chooser.TRAINER);
        });

        try (PublishedModels later = PublishedModels.follow(cluster)) {
            assertThat(chosen(later, ID).weights()).isEqualTo(file(3_000_000).weights());
            assertThat(later.versions(ID).decisions().get(1L).decision()).isEqualTo(decision);
            assertThat(later.of(new PanelId("p", 2)).chosen()).isEmpty();
        }
    }

    @Test
    void oldVersionsAreTrimmedButNotTheOneThatServed() {
        for (int i = 0; i < VersionsEdit.KEPT_FILES; i++) {
            publish();
        }
        models.edit(ID, edit -> edit.rollBackTo(1));
        publish();

        assertThat(models.versions(ID).files()).containsOnlyKeys(1, 3, 4, 5, 6);
        assertThat(SharedCluster.liveKeys(cluster, Topic.MODELS)).hasSize(VersionsEdit.KEPT_FILES + 1);
        models.edit(ID, VersionsEdit::rollBack);
        assertThat(chosen(models, ID).card().version()).isEqualTo(5);
        assertThatThrownBy(() -> models.edit(ID, edit -> edit.rollBackTo(2))).hasMessageContaining("is not kept");
    }

    @Test
    void eachMemberHasItsOwnVersionsAndRollbackAndTheMainOneKeepsItsReleasedKeys() {
        ModelId tft = new ModelId(ID.panel(), "tft");
        publish();
        publish();
        models.edit(tft, edit -> edit.publish(file(20), ModelVersions.Chooser.TRAINER));
        models.edit(tft, edit -> edit.publish(file(30), ModelVersions.Chooser.TRAINER));

        models.edit(tft, VersionsEdit::rollBack);

        assertThat(chosen(models, ID).card().version()).isEqualTo(2);
        assertThat(chosen(models, tft).card().version()).isEqualTo(1);
        assertThat(chosen(models, tft).weights()).hasSize(20);
        assertThat(SharedCluster.liveKeys(cluster, Topic.MODELS))
                .contains("p/1/serving", "p/1/file/2/0", "p/1/member/tft/serving", "p/1/member/tft/file/2/0");
    }

    @Test
    void ofTwoWritersAtOnceTheEarlierChangesNothing() {
        assertThatThrownBy(() -> models.edit(ID, edit -> {
                    publish();
                    edit.publish(file(20), ModelVersions.Chooser.TRAINER);
                }))
                .isInstanceOf(KafkaException.class);

        models.catchUp();
        assertThat(chosen(models, ID).weights()).hasSize(10);
    }

    @Test
    void aCorruptModelLeavesTheOneBeforeItServing() {
        byte[] corrupt = file(10).withVersion(2).toBytes();
        corrupt[corrupt.length - 1] ^= 1;
        assertTheFirstChunkAloneChangesNothing(corrupt);
    }

    @Test
    void aTornModelLeavesTheOneBeforeItServing() {
        assertTheFirstChunkAloneChangesNothing(file(700_000).withVersion(2).toBytes());
    }

    private void assertTheFirstChunkAloneChangesNothing(byte[] second) {
        publish();
        AvroCodec<ModelRecord> codec = cluster.wire().codec(Topic.MODELS, ModelRecord.class);
        try (Transaction transaction = Transaction.begin(cluster, "test")) {
            Map.of(
                            ModelsView.fileKey(ID, 2, 0),
                            new ModelPart(2, Chunks.split(second).get(0)),
                            ModelsView.servingKey(ID),
                            new ServingModel(2, "publish", 0L))
                    .forEach((key, entry) -> transaction.send(
                            Topic.MODELS,
                            new Keyed(key, codec.encode(new ModelRecord("p", 1L, Instant.EPOCH, entry)))));
            transaction.commit();
        }

        models.catchUp();
        assertThat(models.versions(ID).nextVersion()).isEqualTo(3);
        assertThat(chosen(models, ID).card().version()).isEqualTo(1);
    }

    private static ModelFile chosen(PublishedModels models, ModelId id) {
        return models.of(id.panel()).chosen().get(id);
    }

    private void publish() {
        models.edit(ID, edit -> edit.publish(file(10), ModelVersions.Chooser.PUBLISH));
    }

    private static ModelFile file(int size) {
        byte[] weights = new byte[size];
        new Random(size).nextBytes(weights);
        return new ModelFile(new ModelCard("graph", 1, 0, 9, 0, Settings.of("name=p", "step=1d"), "test"), weights);
    }
}
