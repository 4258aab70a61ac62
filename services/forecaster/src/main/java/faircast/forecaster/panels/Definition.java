package faircast.forecaster.panels;

import faircast.core.model.ModelFile;
import faircast.core.model.Models;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditSettings;
import faircast.fairness.ThresholdRule;
import faircast.forecaster.store.Attachments.Attachment;
import faircast.kafka.archive.ArchivePolicy;
import faircast.kafka.feed.PublishPolicy;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.PanelModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.PanelId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One version of a panel, with what its shards need from it worked out once for all of them. */
public final class Definition {
    private static final int FORMAT = 1;

    private final DefinedPanel defined;
    private final int stepsScoredAgain;
    private final List<ThresholdRule> thresholds;
    private final Map<String, List<String>> declaredByShard;
    private final ArchivePolicy archive;
    private final PublishPolicy publishing;
    private final Attachment stored;
    private Map<ModelId, ModelFile> chosen = Map.of();
    private Map<String, ServingFile> serving = Map.of();

    /** The settings and series that a stored engine was running under. */
    public record Stored(Panel panel, Catalog catalog) {}

    /** A model's file, and the same as a shard stores it. */
    public record ServingFile(ModelFile file, Attachment stored) {}

    Definition(DefinedPanel defined) {
        this.defined = defined;
        AuditSettings audit = AuditSettings.of(defined.panel());
        this.stepsScoredAgain =
                Math.min(audit.window() + audit.every(), defined.panel().history());
        this.thresholds = audit.alerts().thresholds();
        this.declaredByShard = defined.catalog().series().keySet().stream()
                .filter(series -> !isAggregate(series))
                .collect(Collectors.groupingBy(this::shardOf));
        this.archive = ArchivePolicy.of(defined.panel());
        this.publishing = PublishPolicy.of(defined.panel());
        this.stored = Attachment.of(toBytes(defined));
    }

    public PanelId id() {
        return defined.id();
    }

    public int version() {
        return defined.version();
    }

    public Panel panel() {
        return defined.panel();
    }

    public Catalog catalog() {
        return defined.catalog();
    }

    /** How many of a shard's newest steps can be amended, and may lie in an audit window that is still open. */
    public int stepsScoredAgain() {
        return stepsScoredAgain;
    }

    public ArchivePolicy archive() {
        return archive;
    }

    public PublishPolicy publishing() {
        return publishing;
    }

    public boolean isAggregate(String series) {
        return panel().hierarchy().isPresent() && panel().hierarchy().get().isAggregate(series);
    }

    public String shardOf(String series) {
        return panel().sharding().shardOf(series, catalog());
    }

    /** Whether a series that a shard has heard from belongs to another, now that its attribute has been declared. */
    public boolean hasLeft(String series, String shard) {
        return isAggregate(series)
                ? !isSummedIn(series, shard)
                : panel().sharding().by().isPresent() && !shardOf(series).equals(shard);
    }

    /** Whether an aggregate is this shard's. Another shard has it too, for as long as it remembers a series that left. */
    public boolean isSummedIn(String aggregate, String shard) {
        return panel().sharding()
                .by()
                .map(by -> aggregate.equals(by + "=" + shard))
                .orElse(true);
    }

    /** Whether a forecast that was judged under an earlier version of the panel may now set off another threshold. */
    public boolean hasThresholdsBeyond(Panel earlier) {
        return !thresholds.isEmpty()
                && !(thresholdsOf(earlier).containsAll(thresholds)
                        && earlier.population().equals(panel().population()));
    }

    private static List<ThresholdRule> thresholdsOf(Panel panel) {
        return AuditSettings.of(panel).alerts().thresholds();
    }

    public List<String> declared(String shard) {
        return declaredByShard.getOrDefault(shard, List.of());
    }

    public Attachment stored() {
        return stored;
    }

    /** The trained models that are to serve, by name. Shards ask before each batch, so the answer is kept. */
    public synchronized Map<String, ServingFile> serving(PanelModels published, Models registry) {
        if (!published.chosen().equals(chosen)) {
            serving = published.serving(defined, registry).stream()
                    .collect(Collectors.toUnmodifiableMap(file -> file.card().model(), this::servingFile));
        }
        chosen = published.chosen();
        return serving;
    }

    private ServingFile servingFile(ModelFile file) {
        ServingFile known = serving.get(file.card().model());
        return known != null && known.file().equals(file)
                ? known
                : new ServingFile(file, Attachment.of(file.toBytes()));
    }

    private static byte[] toBytes(DefinedPanel defined) {
        StateWriter out = new StateWriter(FORMAT);
        out.writeTexts(List.copyOf(defined.panel().settings().entries().keySet()));
        defined.panel().settings().entries().values().forEach(out::writeTexts);
        out.writeTexts(List.copyOf(defined.catalog().series().keySet()));
        for (Catalog.Entry entry : defined.catalog().series().values()) {
            out.writeTexts(List.copyOf(entry.attributes().keySet()));
            entry.attributes().values().forEach(out::writeText);
            out.writeTexts(entry.neighbours());
        }
        return out.toBytes();
    }

    public static Stored fromBytes(byte[] bytes) {
        StateReader in = new StateReader("a panel's stored definition", bytes, FORMAT);
        Map<String, List<String>> settings = new HashMap<>();
        in.readTexts().forEach(key -> settings.put(key, in.readTexts()));
        List<Catalog.Entry> entries = new ArrayList<>();
        for (String id : in.readTexts()) {
            Map<String, String> attributes = new HashMap<>();
            in.readTexts().forEach(name -> attributes.put(name, in.readText()));
            entries.add(new Catalog.Entry(id, attributes, in.readTexts()));
        }
        return new Stored(Panel.of(Settings.of(settings)), Catalog.of(entries));
    }
}
