package faircast.kafka.panels;

import faircast.PanelDefinition;
import faircast.SeriesDefinition;
import faircast.core.history.Dataset;
import faircast.core.intake.IntakeLimits;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Received;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.source.SourceStart;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Creates, changes and deletes panels. A panel, its series and its related series change in one transaction. */
public final class PanelEditor {
    private static final Topic[] COMPACTED_TOPICS = {
        Topic.SERIES,
        Topic.FRAMES,
        Topic.MODELS,
        Topic.RELATED,
        Topic.STATUS,
        Topic.PROGRESS,
        Topic.ARCHIVE,
        Topic.TRIAGE,
        Topic.FORECASTS,
        Topic.NOWCASTS,
        Topic.FAIRNESS,
        Topic.ALERTS
    };

    private final Cluster cluster;
    private final Panels panels;
    private final AvroCodec<PanelDefinition> panelCodec;
    private final AvroCodec<SeriesDefinition> seriesCodec;
    private final Optional<Dataset> related;

    public PanelEditor(Cluster cluster, Panels panels) {
        this(cluster, panels, Optional.empty());
    }

    private PanelEditor(Cluster cluster, Panels panels, Optional<Dataset> related) {
        this.related = related;
        this.cluster = cluster;
        this.panels = panels;
        this.panelCodec = cluster.wire().codec(Topic.PANELS, PanelDefinition.class);
        this.seriesCodec = cluster.wire().codec(Topic.SERIES, SeriesDefinition.class);
    }

    /**
     * An editor that also gives the panel it applies these series to train on, which the panel's
     * {@code training.related} must name. Without them, a panel keeps those that it has for as long as it has the
     * setting.
     */
    public PanelEditor withRelated(Dataset series) {
        return new PanelEditor(cluster, panels, Optional.of(series));
    }

    /** Makes these the panel's settings and all of its declared series. It writes nothing if they are already. */
    public DefinedPanel apply(Panel panel, Catalog catalog) {
        return change(panel, unused -> catalog);
    }

    /** As {@link #apply}, but what was declared before and is not mentioned now stays declared. */
    public DefinedPanel applyKeepingSeries(Panel panel, Catalog catalog) {
        return change(panel, before -> merged(before, catalog));
    }

    /** Deletes a panel, and then its records in the compacted topics. Returns whether there was anything to delete. */
    public boolean delete(String name) {
        boolean existed;
        try (Transaction transaction = begin(name)) {
            existed = panels.find(name).isPresent() || panels.problem(name).isPresent();
            if (existed) {
                transaction.send(Topic.PANELS, Keyed.tombstone(name));
                transaction.commit();
            }
        }
        boolean hadRecords = deleteRecords(name);
        panels.catchUp();
        return existed || hadRecords;
    }

    private DefinedPanel change(Panel panel, UnaryOperator<Catalog> redeclare) {
        try (Transaction transaction = begin(panel.name())) {
            Optional<DefinedPanel> running = panels.findForChange(panel.name());
            Catalog before = running.map(DefinedPanel::catalog).orElse(Catalog.EMPTY);
            Catalog catalog = redeclare.apply(before);
            running.ifPresent(defined -> PanelChanges.requirePossible(defined, panel, catalog));
            IntakeLimits.check(panel, catalog);
            long now = System.currentTimeMillis();
            PanelId id = running.map(DefinedPanel::id).orElse(new PanelId(panel.name(), now));
            Borrowing borrowing = new Borrowing(running.map(DefinedPanel::panel), panel);
            borrowing.requireLender(panels);
            List<Keyed> borrowed = borrowing.records(cluster, id, related);
            boolean sameSeries = running.isPresent()
                    && catalog.equals(before)
                    && panels.problem(panel.name()).isEmpty();
            if (sameSeries
                    && borrowed.isEmpty()
                    && running.get().panel().settings().equals(panel.settings())) {
                return running.get();
            }
            borrowed.forEach(record -> transaction.send(Topic.RELATED, record));
            SourceStart.send(cluster, transaction, id, running.map(DefinedPanel::panel), panel);
            long seriesVersion = panels.seriesVersion(panel.name());
            if (!sameSeries) {
                seriesVersion = Math.max(now, seriesVersion + 1);
                declare(transaction, panel.name(), seriesVersion, before, catalog);
            }
            PanelDefinition definition = new PanelDefinition(
                    panel.name(),
                    id.generation(),
                    running.map(DefinedPanel::version).orElse(0) + 1,
                    panel.settings().entries(),
                    seriesVersion,
                    catalog.series().size());
            transaction.send(Topic.PANELS, new Keyed(panel.name(), panelCodec.encode(definition)));
            transaction.commit();
        }
        panels.catchUp();
        return panels.require(panel.name());
    }

    private Transaction begin(String name) {
        Transaction transaction = Transaction.begin(cluster, "panel." + name);
        try {
            panels.catchUp();
        } catch (RuntimeException e) {
            transaction.close();
            throw e;
        }
        return transaction;
    }

    private void declare(Transaction transaction, String panel, long version, Catalog before, Catalog after) {
        for (Catalog.Entry entry : after.series().values()) {
            SeriesDefinition record =
                    new SeriesDefinition(panel, version, entry.id(), entry.attributes(), entry.neighbours());
            transaction.send(Topic.SERIES, new Keyed(panel + "/" + entry.id(), seriesCodec.encode(record)));
        }
        before.series().keySet().stream()
                .filter(id -> !after.series().containsKey(id))
                .forEach(id -> transaction.send(Topic.SERIES, Keyed.tombstone(panel + "/" + id)));
    }

    private static Catalog merged(Catalog before, Catalog added) {
        SortedMap<String, Catalog.Entry> entries = new TreeMap<>(before.series());
        added.series()
                .forEach((id, entry) -> entries.merge(id, entry, (old, fresh) -> {
                    Map<String, String> attributes = new HashMap<>(old.attributes());
                    attributes.putAll(fresh.attributes());
                    // A catalog of some of the series lists only the links among those, so links to the others are
                    // kept.
                    Stream<String> outside = old.neighbours().stream()
                            .filter(other -> fresh.neighbours().isEmpty()
                                    || !added.series().containsKey(other));
                    Set<String> neighbours = new LinkedHashSet<>(fresh.neighbours());
                    outside.forEach(neighbours::add);
                    boolean same = neighbours.equals(new HashSet<>(old.neighbours()));
                    return new Catalog.Entry(id, attributes, same ? old.neighbours() : List.copyOf(neighbours));
                }));
        return new Catalog(entries);
    }

    /**
     * Writes a tombstone for each of a panel's keys, and returns whether there were any. Nothing else lists the keys,
     * so the topics are read in full.
     */
    private boolean deleteRecords(String name) {
        Set<Received> left = new HashSet<>();
        try (TopicReader reader = new TopicReader(cluster, COMPACTED_TOPICS)) {
            reader.readToEnd(record -> {
                if (record.key().startsWith(name + "/")) {
                    Received tombstone = new Received(record.topic(), record.partition(), record.key(), null);
                    if (record.value() == null) {
                        left.remove(tombstone);
                    } else {
                        left.add(tombstone);
                    }
                }
            });
        }
        try (Transaction transaction = begin(name)) {
            // If the name has been taken again meanwhile, some of these keys are the new panel's.
            if (left.isEmpty() || panels.find(name).isPresent()) {
                return false;
            }
            for (Received record : left) {
                byte[] key = record.key().getBytes(StandardCharsets.UTF_8);
                transaction.send(new ProducerRecord<>(cluster.topic(record.topic()), record.partition(), key, null));
            }
            transaction.commit();
        }
        return true;
    }
}
