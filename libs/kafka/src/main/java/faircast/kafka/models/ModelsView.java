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
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out each {@link ModelVersions} from the records of the models topic. */
final class ModelsView implements Follower.View {
    private static final Pattern KEY =
            Pattern.compile("(?<panel>[^/]+)/(?<generation>-?\\d{1,18})/(?:member/(?<member>[^/]+)/)?"
                    + "(?:serving|file/(?<version>\\d{1,9})/\\d+|decision/(?<decision>\\d{1,18}))");

    private final AvroCodec<ModelRecord> codec;
    private final Map<PanelId, SortedMap<String, Draft>> drafts = new HashMap<>();
    private final Set<PanelId> touched = new HashSet<>();
    private final Map<PanelId, PanelModels> published = new ConcurrentHashMap<>();

    /** One sequence of versions, while its records are being read. */
    private static final class Draft {
        private final Map<Integer, Chunks> unfinished = new HashMap<>();
        private final NavigableMap<Integer, ModelVersions.Stored> files = new TreeMap<>();
        private final NavigableMap<Long, ModelVersions.Decided> decisions = new TreeMap<>();
        private Optional<ModelVersions.Choice> choice = Optional.empty();
        private Optional<ModelFile> serving = Optional.empty();

        /** A choice whose file is torn or still on its way leaves the model before it in service. */
        ModelVersions settle() {
            ModelVersions versions = new ModelVersions(
                    Collections.unmodifiableNavigableMap(new TreeMap<>(files)),
                    choice,
                    Collections.unmodifiableNavigableMap(new TreeMap<>(decisions)));
            boolean isWithdrawn = choice.map(ModelVersions.Choice::version).orElse(0) == 0;
            serving = isWithdrawn ? Optional.empty() : versions.serving().or(() -> serving);
            return versions;
        }

        boolean isEmpty() {
            return unfinished.isEmpty() && files.isEmpty() && decisions.isEmpty() && choice.isEmpty();
        }
    }

    ModelsView(Wire wire) {
        this.codec = wire.codec(Topic.MODELS, ModelRecord.class);
    }

    static String servingKey(ModelId model) {
        return model.keyPrefix() + "serving";
    }

    static String fileKey(ModelId model, int version, int chunk) {
        return model.keyPrefix() + "file/" + version + "/" + chunk;
    }

    static String decisionKey(ModelId model, long number) {
        return model.keyPrefix() + "decision/" + number;
    }

    PanelModels of(PanelId panel) {
        return published.getOrDefault(panel, PanelModels.NONE);
    }

    @Override
    public void accept(Received record) {
        Matcher key = KEY.matcher(record.key());
        if (!key.matches()) {
            throw new BadRecordException(RejectReason.UNREADABLE, "its key is not that of a model record");
        }
        PanelId panel = new PanelId(key.group("panel"), Long.parseLong(key.group("generation")));
        Draft draft = drafts.computeIfAbsent(panel, unused -> new TreeMap<>())
                .computeIfAbsent(Objects.requireNonNullElse(key.group("member"), ""), unused -> new Draft());
        touched.add(panel);
        byte[] value = record.value();
        if (value != null) {
            add(draft, codec.decode(value));
        } else if (key.group("version") != null) {
            draft.files.remove(Integer.valueOf(key.group("version")));
            draft.unfinished.remove(Integer.valueOf(key.group("version")));
        } else if (key.group("decision") != null) {
            draft.decisions.remove(Long.valueOf(key.group("decision")));
        } else {
            draft.choice = Optional.empty();
        }
    }

    @Override
    public void settle() {
        touched.forEach(panel -> publish(panel, Objects.requireNonNull(drafts.get(panel))));
        touched.clear();
    }

    private void publish(PanelId panel, SortedMap<String, Draft> byMember) {
        byMember.values().removeIf(Draft::isEmpty);
        if (byMember.isEmpty()) {
            published.remove(panel);
            drafts.remove(panel);
            return;
        }
        Map<ModelId, ModelVersions> versions = new LinkedHashMap<>();
        Map<ModelId, ModelFile> chosen = new LinkedHashMap<>();
        byMember.forEach((member, draft) -> {
            ModelId id = new ModelId(panel, member);
            versions.put(id, draft.settle());
            draft.serving.ifPresent(file -> chosen.put(id, file));
        });
        published.put(
                panel, new PanelModels(Collections.unmodifiableMap(versions), Collections.unmodifiableMap(chosen)));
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
