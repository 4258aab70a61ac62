package faircast.fairness.alerts;

import faircast.core.panel.NamedGrouping;
import faircast.core.settings.Settings;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditStore;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Every {@link CusumDetector} of one grouping, kept as one stored value that is written once a report. */
final class CusumDetectors {
    /** Part of the stored format: the primary grouping's key, and what stands before the name of any other. */
    private static final String PRIMARY_KEY = "watches";

    private static final String NAMED_PREFIX = "watches/";

    private static final int FORMAT = 3;

    /** A detector is dropped once its figure has been absent for this many window lengths, as its baseline is stale. */
    private static final int MAX_MISSED_WINDOWS = 8;

    private final SortedMap<String, CusumDetector> byId = new TreeMap<>();
    private final Set<String> updated = new HashSet<>();
    private final String key;
    private final AuditStore store;
    private final AlertBook book;
    private final int reportsPerWindow;
    private final long time;
    private String definition = "";
    private long reports;

    /** Loads the detectors for the report of the window that ended at {@code time}. */
    CusumDetectors(String grouping, AuditStore store, AlertBook book, int reportsPerWindow, long time) {
        this.key = grouping.equals(NamedGrouping.PRIMARY) ? PRIMARY_KEY : NAMED_PREFIX + grouping;
        this.store = store;
        this.book = book;
        this.reportsPerWindow = reportsPerWindow;
        this.time = time;
        store.get(key).ifPresent(this::restore);
    }

    /** The primary grouping, and every other that has stored detectors. */
    static List<String> groupingsIn(AuditStore store) {
        return Stream.concat(
                        Stream.of(NamedGrouping.PRIMARY),
                        store.keysUnder(NAMED_PREFIX).stream().map(key -> key.substring(NAMED_PREFIX.length())))
                .toList();
    }

    /**
     * Clears the baselines if the settings that define the figures have changed, since past values no longer compare.
     */
    void resetBaselinesOnChange(String newDefinition) {
        if (!newDefinition.equals(definition)) {
            byId.values().forEach(detector -> {
                detector.baseline().clear();
                detector.noise().clear();
            });
            definition = newDefinition;
        }
    }

    /** A figure's baseline. The value is added to it once in each window length, so that its windows do not overlap. */
    Baseline track(AlertSubject subject, double value) {
        Baseline baseline = of(subject).baseline();
        if (reports % reportsPerWindow == reportsPerWindow - 1) {
            baseline.add(value);
        }
        return baseline;
    }

    /** Adds a value to a figure's {@link ReportNoise}, and returns its deviation. */
    double trackNoise(AlertSubject subject, double value, double assumed) {
        return of(subject).noise().add(value, assumed, reportsPerWindow);
    }

    boolean isFiring(AlertSubject subject) {
        return of(subject).isFiring();
    }

    void update(ToleranceExcess excess, String resolvedMessage) {
        AlertSubject subject = excess.details().subject();
        updated.add(subject.id());
        CusumDetector.Change change = of(subject).update(excess, reportsPerWindow);
        if (change == CusumDetector.Change.FIRED) {
            book.fire(excess.details(), time);
        } else if (change == CusumDetector.Change.RESOLVED) {
            book.resolve(subject.id(), time, resolvedMessage, excess.details().evidence());
        }
    }

    /**
     * Takes up a rule as it now is, and returns whether that changed any detector.
     *
     * @param tolerance in the units of the rule's {@link ToleranceExcess}; absent if the rule is switched off
     */
    boolean follow(Alert.Kind kind, Optional<Double> tolerance) {
        boolean hasChanged = false;
        for (String id : byId.keySet().stream()
                .filter(known -> known.startsWith(Settings.word(kind) + "/"))
                .toList()) {
            if (tolerance.isEmpty()) {
                book.resolve(id, time, "The rule was switched off.", Map.of());
                byId.remove(id);
                hasChanged = true;
            } else if (Objects.requireNonNull(byId.get(id)).followTolerance(tolerance.get())
                    == CusumDetector.Change.RESOLVED) {
                book.resolve(id, time, "The tolerance was raised, and the newest report is within it.", Map.of());
                hasChanged = true;
            }
        }
        return hasChanged;
    }

    /** Tells the detectors that this report had no figure for, which may resolve their alerts, and stores them all. */
    void finishReport() {
        byId.forEach((id, detector) -> {
            if (!updated.contains(id) && detector.updateMissing(reportsPerWindow) == CusumDetector.Change.RESOLVED) {
                book.resolve(id, time, "There are no longer enough scores to judge this.", Map.of());
            }
        });
        byId.values()
                .removeIf(detector ->
                        detector.missedReports() > MAX_MISSED_WINDOWS * reportsPerWindow && !detector.isFiring());
        reports++;
        save();
    }

    /** Resolves their alerts, and deletes them from the store. */
    void drop(String why) {
        byId.keySet().forEach(id -> book.resolve(id, time, why, Map.of()));
        store.delete(key);
    }

    void save() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeText(definition);
        out.writeLong(reports);
        out.writeInt(byId.size());
        byId.forEach((id, detector) -> {
            out.writeText(id);
            detector.save(out);
        });
        store.put(key, out.toBytes());
    }

    private CusumDetector of(AlertSubject subject) {
        return byId.computeIfAbsent(subject.id(), unused -> new CusumDetector());
    }

    private void restore(byte[] bytes) {
        StateReader in = new StateReader("the state of the parity alerts", bytes, FORMAT);
        definition = in.readText();
        reports = in.readLong();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            byId.put(in.readText(), CusumDetector.restore(in));
        }
    }
}
