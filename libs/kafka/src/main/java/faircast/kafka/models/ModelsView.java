package faircast.kafka.models;

import faircast.GateDecision;
import faircast.ModelPart;
import faircast.ModelRecord;
import faircast.ServingModel;
import faircast.core.model.ModelFile;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.RejectReason;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out each panel's {@link ModelVersions} from the records of the models topic. */
final class ModelsView implements Follower.View {
    private static final Pattern KEY =
            Pattern.compile("([^/]+)/(-?\\d{1,18})/(?:serving|file/(\\d{1,9})/\\d+|decision/(\\d{1,18}))");

    private final AvroCodec<ModelRecord> codec;
    private final Map<PanelId, Draft> drafts = new HashMap<>();
    private final Set<PanelId> touched = new HashSet<>();
    private final Map<PanelId, ModelVersions> shelves = new ConcurrentHashMap<>();
    private final Map<PanelId, ModelFile> serving = new ConcurrentHashMap<>();

    private static final class Draft {
        private final Map<Integer, Chunks> unfinished = new HashMap<>();
        private final NavigableMap<Integer, ModelVersions.Stored> files = new TreeMap<>();
        private final NavigableMap<Long, ModelVersions.Decided> decisions = new TreeMap<>();
        private Optional<ModelVersions.Choice> choice = Optional.empty();
    }

    ModelsView(Wire wire) {
        this.codec = wire.codec(Topic.MODELS, ModelRecord.class);
    }

    static String servingKey(PanelId panel) {
        return panel.keyPrefix() + "serving";
    }

    static String fileKey(PanelId panel, int version, int chunk) {
        return panel.keyPrefix() + "file/" + version + "/" + chunk;
    }

    static String decisionKey(PanelId panel, long number) {
        return panel.keyPrefix() + "decision/" + number;
    }

    ModelVersions shelf(PanelId panel) {
        return shelves.getOrDefault(panel, ModelVersions.EMPTY);
    }

    Optional<ModelFile> serving(PanelId panel) {
        return Optional.ofNullable(serving.get(panel));
    }

    @Override
    public void accept(Received record) {
        Matcher key = KEY.matcher(record.key());
        if (!key.matches()) {
            throw new BadRecordException(RejectReason.UNREADABLE, "its key is not that of a model record");
        }
        PanelId panel = new PanelId(key.group(1), Long.parseLong(key.group(2)));
        Draft draft = drafts.computeIfAbsent(panel, unused -> new Draft());
        touched.add(panel);
        byte[] value = record.value();
        if (value != null) {
            add(draft, codec.decode(value));
        } else if (key.group(3) != null) {
            draft.files.remove(Integer.valueOf(key.group(3)));
            draft.unfinished.remove(Integer.valueOf(key.group(3)));
        } else if (key.group(4) != null) {
            draft.decisions.remove(Long.valueOf(key.group(4)));
        } else {
            draft.choice = Optional.empty();
        }
    }

    @Override
    public void settle() {
        touched.forEach(panel -> publish(panel, Objects.requireNonNull(drafts.get(panel))));
        touched.clear();
    }

    private void publish(PanelId panel, Draft draft) {
        ModelVersions shelf = new ModelVersions(
                Collections.unmodifiableNavigableMap(new TreeMap<>(draft.files)),
                draft.choice,
                Collections.unmodifiableNavigableMap(new TreeMap<>(draft.decisions)));
        shelves.put(panel, shelf);
        // A choice whose file is torn or still on its way leaves the model before it in service.
        shelf.serving().ifPresent(file -> serving.put(panel, file));
        if (draft.choice.map(ModelVersions.Choice::version).orElse(0) == 0) {
            serving.remove(panel);
        }
        if (shelf.equals(ModelVersions.EMPTY) && draft.unfinished.isEmpty()) {
            shelves.remove(panel);
            drafts.remove(panel);
        }
    }

    private static void add(Draft draft, ModelRecord record) {
        Instant at = record.getWrittenAt();
        if (record.getEntry() instanceof ModelPart part) {
            Chunks chunks = draft.unfinished.computeIfAbsent(part.getVersion(), unused -> new Chunks());
            chunks.add(part.getChunk()).ifPresent(bytes -> {
                draft.unfinished.remove(part.getVersion());
                draft.files.put(part.getVersion(), new ModelVersions.Stored(ModelFile.fromBytes(bytes), at));
            });
        } else if (record.getEntry() instanceof ServingModel chosen) {
            ModelVersions.Chooser by = DecisionRecords.constant(ModelVersions.Chooser.class, chosen.getChosenBy());
            draft.choice = Optional.of(new ModelVersions.Choice(chosen.getVersion(), by, chosen.getLastDecision(), at));
        } else if (record.getEntry() instanceof GateDecision decision) {
            draft.decisions.put(
                    decision.getNumber(),
                    new ModelVersions.Decided(DecisionRecords.fromRecord(decision), decision.getPanelVersion(), at));
        }
    }
}
