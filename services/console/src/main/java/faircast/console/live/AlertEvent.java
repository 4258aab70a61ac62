package faircast.console.live;

import faircast.kafka.cluster.Received;
import faircast.kafka.panels.Panels;
import faircast.kafka.wire.PanelId;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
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

    PanelId panelId() {
        return new PanelId(panel, generation);
    }
}
