package faircast.fairness.alerts;

import faircast.fairness.AuditStore;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A panel's firing alerts. Every rule goes through it, which is why an alert fires once and resolves once. */
public final class AlertBook {
    private static final String PREFIX = "firing/";

    private final String panel;
    private final AuditStore store;
    private final Consumer<Alert> out;

    public AlertBook(String panel, AuditStore store, Consumer<Alert> out) {
        this.panel = panel;
        this.store = store;
        this.out = out;
    }

    /** Resolves whatever is firing, for a reason that has nothing to do with the data. */
    public void resolveAll(long time, String why) {
        firing().forEach(alert -> resolve(alert.id(), time, why, Map.of()));
    }

    List<Alert> firing() {
        return store.keysUnder(PREFIX).stream()
                .flatMap(key -> store.get(key).stream())
                .map(Alert::fromBytes)
                .toList();
    }

    boolean isFiring(String id) {
        return store.get(PREFIX + id).isPresent();
    }

    void fire(AlertDetails details, long time) {
        AlertSubject subject = details.subject();
        if (isFiring(subject.id())) {
            return;
        }
        Alert alert = new Alert(
                panel,
                subject.id(),
                subject.kind(),
                Alert.Status.FIRING,
                details.severity(),
                subject.series(),
                subject.group(),
                time,
                time,
                details.message(),
                new TreeMap<>(details.evidence()));
        store.put(PREFIX + alert.id(), alert.toBytes());
        out.accept(alert);
    }

    void resolve(String id, long time, String why, Map<String, Double> evidence) {
        store.get(PREFIX + id).map(Alert::fromBytes).ifPresent(alert -> {
            store.delete(PREFIX + id);
            out.accept(alert.resolved(time, why, evidence));
        });
    }
}
