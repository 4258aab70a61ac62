package faircast.auditor;

import faircast.core.InputException;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditSettings;
import faircast.fairness.AuditStore;
import faircast.fairness.alerts.AlertBook;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.PanelId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The panels that have state on one task. It opens a panel's state afresh when the panel changes; when the panel is
 * deleted, it resolves its alerts and frees the state.
 */
final class PanelStates<T> {
    private static final Logger LOG = LoggerFactory.getLogger(PanelStates.class);
    private static final int FORMAT = 1;
    private static final int DELETIONS_AT_ONCE = 500;

    /** The index cannot clash with a panel's keys, because no panel's name starts with a slash. */
    private static final String INDEX_PREFIX = "/";

    private static final String INDEX_KEY = "panels/";

    private final KeyValueStore<Bytes, byte[]> store;
    private final PanelStore index;
    private final PanelSource panels;
    private final AuditOutputs outputs;
    private final BiFunction<DefinedPanel, AuditStore, T> opener;
    private final Set<PanelId> registered = new LinkedHashSet<>();
    private final Set<PanelId> deleted = new HashSet<>();
    private final Map<PanelId, Opened<T>> opened = new HashMap<>();

    private record Opened<T>(int version, T state) {}

    PanelStates(
            KeyValueStore<Bytes, byte[]> store,
            PanelSource panels,
            AuditOutputs outputs,
            BiFunction<DefinedPanel, AuditStore, T> opener) {
        this.store = store;
        this.index = new PanelStore(store, INDEX_PREFIX);
        this.panels = panels;
        this.outputs = outputs;
        this.opener = opener;
        for (String key : index.keysUnder(INDEX_KEY)) {
            StateReader in = new StateReader(
                    "the auditor's list of panels", index.get(key).orElseThrow(), FORMAT);
            registered.add(new PanelId(in.readText(), in.readLong()));
        }
    }

    /** A panel's state under its newest settings; absent if the panel is not in effect. */
    Optional<T> of(PanelId id) {
        return definitionOf(id).map(defined -> {
            Opened<T> current = opened.get(id);
            if (current == null || current.version() != defined.version()) {
                register(id);
                current = new Opened<>(defined.version(), opener.apply(withUsableRules(defined), storeOf(id)));
                opened.put(id, current);
            }
            return current.state();
        });
    }

    /** The state of each panel that is in effect. Those of deleted panels are freed on the way, a little at a time. */
    List<T> sweep() {
        List<T> states = new ArrayList<>();
        for (PanelId id : List.copyOf(registered)) {
            of(id).ifPresent(states::add);
            if (deleted.contains(id)) {
                free(id);
            }
        }
        return states;
    }

    private Optional<DefinedPanel> definitionOf(PanelId id) {
        if (find(id).isEmpty() && !deleted.contains(id) && panels.isDeleted(id)) {
            deleted.add(id);
            opened.remove(id);
            new AlertBook(id.name(), storeOf(id), outputs.alertsOf(id))
                    .resolveAll(outputs.now(), "The panel was deleted.");
        }
        return find(id);
    }

    private Optional<DefinedPanel> find(PanelId id) {
        return panels.find(id.name()).filter(defined -> defined.id().equals(id));
    }

    private void register(PanelId id) {
        if (registered.add(id)) {
            // An earlier panel of this name has the same alert keys, and must resolve its alerts before these fire.
            registered.stream().filter(other -> other.name().equals(id.name())).forEach(this::definitionOf);
            StateWriter out = new StateWriter(FORMAT);
            out.writeText(id.name());
            out.writeLong(id.generation());
            index.put(INDEX_KEY + id.keyPrefix(), out.toBytes());
        }
    }

    private void free(PanelId id) {
        PanelStore own = storeOf(id);
        List<String> keys = own.firstKeys(DELETIONS_AT_ONCE);
        keys.forEach(own::delete);
        if (keys.size() < DELETIONS_AT_ONCE) {
            index.delete(INDEX_KEY + id.keyPrefix());
            registered.remove(id);
        }
    }

    private PanelStore storeOf(PanelId id) {
        return new PanelStore(store, id.keyPrefix());
    }

    /** Our commands check rules before they apply them, but anyone may write to the panels topic. */
    private static DefinedPanel withUsableRules(DefinedPanel defined) {
        try {
            AuditSettings.of(defined.panel());
            return defined;
        } catch (InputException e) {
            LOG.warn(
                    "Panel {} is audited with the default rules: {}",
                    defined.id().name(),
                    e.getMessage());
            Panel plain = Panel.of(defined.panel().settings().without("audit").without("alerts"));
            return new DefinedPanel(defined.id(), defined.version(), plain, defined.catalog());
        }
    }
}
