package faircast.kafka.panels;

import faircast.PanelDefinition;
import faircast.SeriesDefinition;
import faircast.core.InputException;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works out the panels from the records of the panels and series topics, which have no order between them. A panel
 * record takes effect once all the series records of its version are in. Until then the one before it stays in effect.
 *
 * <p>Each panel record is checked against the one before it as it is read, and not only against the one in effect. So
 * a process that starts later refuses the settings that a running one refused.
 */
final class PanelRecords implements Follower.View {
    private static final Logger LOG = LoggerFactory.getLogger(PanelRecords.class);

    private final AvroCodec<PanelDefinition> panelCodec;
    private final AvroCodec<SeriesDefinition> seriesCodec;
    private final Map<String, PanelDefinition> waiting = new HashMap<>();
    private final Set<String> touched = new HashSet<>();

    private final Map<String, String> unlogged = new HashMap<>();
    private final Map<String, DeclaredSeries> series = new ConcurrentHashMap<>();
    private final Map<String, DefinedPanel> newest = new ConcurrentHashMap<>();
    private final Map<String, String> refusals = new ConcurrentHashMap<>();
    private final Map<String, Long> seriesVersions = new ConcurrentHashMap<>();
    private final Map<String, DefinedPanel> inEffect = new ConcurrentHashMap<>();
    private final Map<String, String> problems = new ConcurrentHashMap<>();
    private final AtomicLong changes = new AtomicLong();

    PanelRecords(Wire wire) {
        this.panelCodec = wire.codec(Topic.PANELS, PanelDefinition.class);
        this.seriesCodec = wire.codec(Topic.SERIES, SeriesDefinition.class);
    }

    @Override
    public void accept(Received record) {
        if (record.topic() == Topic.PANELS) {
            acceptPanel(record.key(), record.value());
        } else {
            acceptSeries(record.key(), record.value());
        }
    }

    @Override
    public void settle() {
        for (String name : touched) {
            PanelDefinition definition = waiting.get(name);
            if (definition != null) {
                tryToApply(name, definition);
            }
        }
        touched.clear();
        unlogged.forEach((name, why) -> LOG.warn("The newest record of the panel {} cannot be used: {}", name, why));
        unlogged.clear();
    }

    Map<String, DefinedPanel> inEffect() {
        return Collections.unmodifiableMap(inEffect);
    }

    Optional<String> problem(String name) {
        return Optional.ofNullable(refusals.get(name)).or(() -> Optional.ofNullable(problems.get(name)));
    }

    /** The newest settings that were not refused, with whatever series records there are, of any version. */
    Optional<DefinedPanel> withKnownSeries(String name) {
        return newest(name)
                .map(bare -> new DefinedPanel(
                        bare.id(), bare.version(), bare.panel(), seriesOf(name).ofAnyVersion()));
    }

    /** The series version of the panel that is in effect; 0 if there is none. */
    long seriesVersion(String name) {
        return seriesVersions.getOrDefault(name, 0L);
    }

    long changes() {
        return changes.get();
    }

    private void acceptPanel(String name, byte @Nullable [] value) {
        unlogged.remove(name);
        if (value == null) {
            delete(name);
            return;
        }
        PanelDefinition definition = panelCodec.decode(value);
        try {
            newest.put(name, checked(name, definition));
            waiting.put(name, definition);
            refusals.remove(name);
            touched.add(name);
        } catch (InputException e) {
            refusals.put(name, String.valueOf(e.getMessage()));
            unlogged.put(name, String.valueOf(e.getMessage()));
        }
    }

    private DefinedPanel checked(String name, PanelDefinition definition) {
        Panel panel = Panel.of(Settings.of(definition.getSettings()).with("name", name));
        PanelId id = new PanelId(name, definition.getGeneration());
        newest(name)
                .filter(before -> before.id().equals(id))
                .ifPresent(before -> PanelChanges.requirePossible(before, panel, Catalog.EMPTY));
        return new DefinedPanel(id, definition.getVersion(), panel, Catalog.EMPTY);
    }

    private void delete(String name) {
        waiting.remove(name);
        newest.remove(name);
        refusals.remove(name);
        problems.remove(name);
        seriesVersions.remove(name);
        if (inEffect.remove(name) != null) {
            changes.incrementAndGet();
        }
    }

    private void acceptSeries(String key, byte @Nullable [] value) {
        String name = PanelId.nameIn(key);
        if (value == null) {
            series.computeIfPresent(name, (unused, records) -> {
                records.remove(key);
                return records.isEmpty() ? null : records;
            });
        } else {
            SeriesDefinition definition = seriesCodec.decode(value);
            series.computeIfAbsent(name, unused -> new DeclaredSeries()).put(key, definition);
        }
        touched.add(name);
    }

    private void tryToApply(String name, PanelDefinition definition) {
        DeclaredSeries declared = seriesOf(name);
        int count = declared.countOf(definition.getSeriesVersion());
        if (count != definition.getSeriesCount()) {
            problems.put(name, count + " of its " + definition.getSeriesCount() + " series have been read");
            return;
        }
        waiting.remove(name);
        try {
            inEffect.put(name, withSeries(newest(name).orElseThrow(), declared.of(definition.getSeriesVersion())));
            seriesVersions.put(name, definition.getSeriesVersion());
            problems.remove(name);
            changes.incrementAndGet();
        } catch (InputException e) {
            problems.put(name, String.valueOf(e.getMessage()));
            unlogged.put(name, String.valueOf(e.getMessage()));
        }
    }

    private DefinedPanel withSeries(DefinedPanel bare, Catalog catalog) {
        DefinedPanel before = inEffect.get(bare.id().name());
        if (before != null && before.id().equals(bare.id())) {
            PanelChanges.requirePossible(before, bare.panel(), catalog);
        }
        return new DefinedPanel(bare.id(), bare.version(), bare.panel(), catalog);
    }

    private Optional<DefinedPanel> newest(String name) {
        return Optional.ofNullable(newest.get(name));
    }

    private DeclaredSeries seriesOf(String name) {
        return series.getOrDefault(name, new DeclaredSeries());
    }
}
