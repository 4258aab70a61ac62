package faircast.console.webhook.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import faircast.console.live.AlertEvent;
import faircast.console.webhook.ledger.Notice;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One alert for Alertmanager's {@code POST /api/v2/alerts}. Its times are the wall clock's, since Alertmanager takes an
 * alert whose end is past for resolved.
 *
 * @param labels the alert's identity. They come from an incident's first firing alone, so that they never change.
 */
record AlertmanagerBody(
        Map<String, String> labels,
        Map<String, String> annotations,
        Instant startsAt,
        Instant endsAt,
        @JsonProperty("generatorURL") String link) {
    /** How long the consoles may be down before Alertmanager resolves their alerts by itself. */
    private static final Duration LIFETIME = Duration.ofHours(1);

    static AlertmanagerBody of(Wording words, Instant now) {
        Notice notice = words.notice();
        AlertEvent alert = words.alert();
        Map<String, String> labels = new TreeMap<>(Map.of(
                "alertname", "FaircastAlert",
                "panel", alert.panel(),
                "kind", alert.kind(),
                "severity", alert.severity(),
                "incident", notice.key()));
        alert.rule().ifPresent(rule -> labels.put("rule", rule));
        Optional.ofNullable(alert.series()).ifPresent(series -> labels.put("series", series));
        Optional.ofNullable(alert.group()).ifPresent(group -> labels.put("group", group));

        Map<String, String> annotations = new TreeMap<>();
        annotations.put("summary", words.headline());
        annotations.put("description", String.join("\n", words.details()));
        notice.acknowledgement().ifPresent(given -> annotations.put("acknowledged_by", given.by()));

        // The auditor's clock may be ahead of this one, and an alert that ends before it starts is refused.
        Instant start = Collections.min(List.of(alert.publishedAt(), now));
        Instant end = notice.kind() == Notice.Kind.RESOLVED ? now : now.plus(LIFETIME);
        return new AlertmanagerBody(labels, annotations, start, end, words.link());
    }
}
