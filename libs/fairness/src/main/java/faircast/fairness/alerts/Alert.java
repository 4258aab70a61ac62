package faircast.fairness.alerts;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.Severity;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The event of an alert firing or resolving. Times are epoch milliseconds.
 *
 * @param id the same whenever the same rule fires for the same subject, such as {@code error-parity/gap/hispanic}
 * @param firedAt the time of the step at which it fired; the wall clock's for a whole panel's silence
 * @param time the time of this event, which is {@code firedAt} while it fires
 * @param message one sentence: what is wrong, and what to do
 * @param evidence the figures behind it by name, all finite
 */
public record Alert(
        String panel,
        String id,
        Kind kind,
        Status status,
        Severity severity,
        Optional<String> series,
        Optional<String> group,
        long firedAt,
        long time,
        String message,
        SortedMap<String, Double> evidence) {
    private static final int FORMAT = 1;

    /** Users write these as {@link faircast.core.settings.Settings#word} does. */
    public enum Kind {
        ERROR_PARITY,
        COVERAGE_PARITY,
        ERROR_VARIANCE,
        THRESHOLD,
        SILENT,
        DATA_QUALITY,
        BIAS_PARITY
    }

    /** Whether the alert's condition has begun or ended. */
    public enum Status {
        FIRING,
        RESOLVED
    }

    public Alert {
        SortedMap<String, Double> finite = new TreeMap<>(evidence);
        finite.values().removeIf(value -> !Double.isFinite(value));
        evidence = Collections.unmodifiableSortedMap(finite);
    }

    Alert resolved(long at, String why, Map<String, Double> figures) {
        return new Alert(
                panel,
                id,
                kind,
                Status.RESOLVED,
                severity,
                series,
                group,
                firedAt,
                Math.max(firedAt, at),
                why,
                new TreeMap<>(figures));
    }

    /** Only the fields that are needed to resolve the alert later. */
    byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeText(panel);
        out.writeText(id);
        out.writeText(kind.name());
        out.writeText(severity.name());
        out.writeTexts(series.stream().toList());
        out.writeTexts(group.stream().toList());
        out.writeLong(firedAt);
        return out.toBytes();
    }

    static Alert fromBytes(byte[] bytes) {
        StateReader in = new StateReader("a firing alert", bytes, FORMAT);
        String panel = in.readText();
        String id = in.readText();
        Kind kind = Kind.valueOf(in.readText());
        Severity severity = Severity.valueOf(in.readText());
        Optional<String> series = in.readTexts().stream().findFirst();
        Optional<String> group = in.readTexts().stream().findFirst();
        long firedAt = in.readLong();
        return new Alert(
                panel, id, kind, Status.FIRING, severity, series, group, firedAt, firedAt, "", new TreeMap<>());
    }
}
