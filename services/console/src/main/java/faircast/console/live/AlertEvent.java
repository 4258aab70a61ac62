package faircast.console.live;

import faircast.kafka.cluster.Received;
import faircast.kafka.panels.Panels;
import faircast.kafka.wire.PanelId;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The event of an alert firing or resolving, as the API and the webhook give it.
 *
 * @param firedAt ISO 8601 in the panel's zone, as is {@code time}
 * @param publishedAt the wall clock when the auditor wrote it
 */
public record AlertEvent(
        String panel,
        long generation,
        String id,
        String kind,
        String status,
        String severity,
        @Nullable String series,
        @Nullable String group,
        String firedAt,
        String time,
        Instant publishedAt,
        String message,
        SortedMap<String, Double> evidence) {
    public static AlertEvent of(faircast.Alert alert, Received record, Panels panels) {
        ZoneId zone = panels.find(alert.getPanel())
                .map(defined -> defined.panel().grid().zone())
                .orElse(ZoneOffset.UTC);
        DateTimeFormatter times = DateTimeFormatter.ISO_OFFSET_DATE_TIME.withZone(zone);
        return new AlertEvent(
                alert.getPanel(),
                alert.getGeneration(),
                alert.getId(),
                alert.getKind(),
                alert.getStatus(),
                alert.getSeverity(),
                alert.getSeries(),
                alert.getGroup(),
                times.format(alert.getFiredAt()),
                times.format(alert.getTime()),
                Instant.ofEpochMilli(record.timestamp()),
                alert.getMessage(),
                new TreeMap<>(alert.getEvidence()));
    }

    public boolean fires() {
        return status.equals("firing");
    }

    public PanelId panelId() {
        return new PanelId(panel, generation);
    }

    /** Its key on the alerts topic. */
    public String key() {
        return panel + "/" + id;
    }

    public Instant firedInstant() {
        return OffsetDateTime.parse(firedAt).toInstant();
    }

    public Instant instant() {
        return OffsetDateTime.parse(time).toInstant();
    }

    /** The name of a threshold alert's rule, from its id: {@code threshold/<rule>/<series>}. */
    public Optional<String> rule() {
        String start = "threshold/";
        String end = "/" + series;
        return series != null && id.startsWith(start) && id.endsWith(end) && id.length() > start.length() + end.length()
                ? Optional.of(id.substring(start.length(), id.length() - end.length()))
                : Optional.empty();
    }

    /** This alert's resolution, with the time and the words of another's. */
    public AlertEvent endedAs(AlertEvent other) {
        return ended(other.time, other.publishedAt, other.message, other.evidence);
    }

    /** A resolution that the auditor did not publish. */
    public AlertEvent endedAt(Instant at, String why) {
        String local = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(at.truncatedTo(ChronoUnit.MILLIS)
                .atOffset(OffsetDateTime.parse(firedAt).getOffset()));
        return ended(local, at.truncatedTo(ChronoUnit.MILLIS), why, new TreeMap<>());
    }

    private AlertEvent ended(String at, Instant published, String why, SortedMap<String, Double> figures) {
        return new AlertEvent(
                panel, generation, id, kind, "resolved", severity, series, group, firedAt, at, published, why, figures);
    }
}
