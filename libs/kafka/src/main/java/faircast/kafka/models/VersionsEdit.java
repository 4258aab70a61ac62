package faircast.kafka.models;

import faircast.Chunk;
import faircast.ModelPart;
import faircast.ModelRecord;
import faircast.ServingModel;
import faircast.core.InputException;
import faircast.core.model.ModelFile;
import faircast.core.settings.Settings;
import faircast.core.training.Decision;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** Changes to one sequence of versions. Each addition trims the oldest of its kind, so that the topic stays bounded. */
public final class VersionsEdit {
    public static final int KEPT_FILES = 5;
    public static final int KEPT_DECISIONS = 100;

    private final Transaction transaction;
    private final AvroCodec<ModelRecord> codec;
    private final ModelId model;
    private final ModelVersions before;
    private long lastDecision;

    VersionsEdit(Transaction transaction, Wire wire, ModelId model, ModelVersions before) {
        this.transaction = transaction;
        this.codec = wire.codec(Topic.MODELS, ModelRecord.class);
        this.model = model;
        this.before = before;
        this.lastDecision = before.lastDecision();
    }

    /** The versions as they were when the edit began. */
    public ModelVersions before() {
        return before;
    }

    public void record(Decision decision, int panelVersion) {
        lastDecision++;
        write(
                ModelsView.decisionKey(model, lastDecision),
                DecisionRecords.toRecord(lastDecision, panelVersion, decision));
        before.decisions()
                .headMap(lastDecision - KEPT_DECISIONS, true)
                .keySet()
                .forEach(number -> remove(ModelsView.decisionKey(model, number)));
    }

    /** Adds a file under the next version, and has it serve. Once in an edit. */
    public void publish(ModelFile file, ModelVersions.Chooser by) {
        int version = before.nextVersion();
        for (Chunk chunk : Chunks.split(file.withVersion(version).toBytes())) {
            write(ModelsView.fileKey(model, version, chunk.getIndex()), new ModelPart(version, chunk));
        }
        choose(version, by);
        trimFiles();
    }

    /** Has the newest kept version before the one that serves take its place, and returns that version. */
    public int rollBack() {
        int serving = before.choice().map(ModelVersions.Choice::version).orElse(0);
        if (serving == 0) {
            throw new InputException(
                    "no trained model serves " + model.panel().name() + asMember() + ", so there is none to roll back");
        }
        return rollBackTo(Objects.requireNonNullElse(before.files().lowerKey(serving), 0));
    }

    /** Has a kept version serve, and returns it; 0 has none serve. */
    public int rollBackTo(int version) {
        if (version != 0 && !before.files().containsKey(version)) {
            throw new InputException(
                    "version " + version + " of " + model.panel().name() + "'s model" + asMember()
                            + " is not kept; those that are: " + before.files().keySet());
        }
        choose(version, ModelVersions.Chooser.ROLLBACK);
        return version;
    }

    private String asMember() {
        return model.isMain() ? "" : " as the member " + model.member();
    }

    private void choose(int version, ModelVersions.Chooser by) {
        write(ModelsView.servingKey(model), new ServingModel(version, Settings.word(by), lastDecision));
    }

    /** The model that served until now stays however old it is, so that it can be brought back. */
    private void trimFiles() {
        int replaced = before.choice().map(ModelVersions.Choice::version).orElse(0);
        List<Integer> others = before.files().descendingKeySet().stream()
                .filter(version -> version != replaced)
                .toList();
        int room = KEPT_FILES - 1 - (before.files().size() - others.size());
        others.stream().skip(room).forEach(version -> {
            byte[] bytes =
                    Objects.requireNonNull(before.files().get(version)).file().toBytes();
            Chunks.split(bytes).forEach(chunk -> remove(ModelsView.fileKey(model, version, chunk.getIndex())));
        });
    }

    private void write(String key, SpecificRecord entry) {
        ModelRecord record = new ModelRecord(model.panel().name(), model.panel().generation(), Instant.now(), entry);
        transaction.send(Topic.MODELS, new Keyed(key, codec.encode(record)));
    }

    private void remove(String key) {
        transaction.send(Topic.MODELS, Keyed.tombstone(key));
    }
}
