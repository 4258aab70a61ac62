package faircast.console.webhook.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import faircast.console.live.AlertEvent;
import faircast.console.webhook.ledger.Notice;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An event for PagerDuty's Events API v2. Only a trigger has more than the first three fields.
 *
 * @param dedupKey a UUID, since an alert's id can be longer than the 255 characters that are allowed
 */
@JsonNaming(SnakeCaseStrategy.class)
@JsonInclude(JsonInclude.Include.NON_NULL)
record PagerDutyBody(
        String routingKey,
        String eventAction,
        String dedupKey,
        @Nullable Payload payload,
        @Nullable String client,
        @Nullable String clientUrl,
        @Nullable List<Link> links) {
    private static final int MAX_SUMMARY = 1_024;
    private static final int MAX_FIELD = 255;
    private static final int MAX_DETAILS = 10_000;

    /** Faircast's three severities are among PagerDuty's four. */
    @JsonNaming(SnakeCaseStrategy.class)
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Payload(
            String summary,
            String source,
            String severity,
            Instant timestamp,
            @Nullable String component,
            @Nullable String group,
            @JsonProperty("class") String kind,
            Details customDetails) {}

    record Details(String alert, String firedAt, String details, Map<String, Double> evidence) {}

    record Link(String href, String text) {}

    static PagerDutyBody of(Wording words, String routingKey) {
        Notice notice = words.notice();
        return switch (notice.kind()) {
            case FIRED, GROWN ->
                new PagerDutyBody(
                        routingKey,
                        "trigger",
                        notice.key(),
                        payloadOf(words),
                        "Faircast",
                        words.link(),
                        List.of(new Link(words.link(), "Open in Faircast")));
            case ACKNOWLEDGED -> new PagerDutyBody(routingKey, "acknowledge", notice.key(), null, null, null, null);
            case RESOLVED -> new PagerDutyBody(routingKey, "resolve", notice.key(), null, null, null, null);
        };
    }

    private static Payload payloadOf(Wording words) {
        AlertEvent alert = words.alert();
        String series = alert.series();
        return new Payload(
                Texts.cut(words.headline() + ". " + Texts.line(alert.message()), MAX_SUMMARY),
                alert.panel(),
                alert.severity(),
                words.notice().event().publishedAt(),
                series == null || words.isOfSeveral() ? null : Texts.cut(series, MAX_FIELD),
                words.group().map(group -> Texts.cut(group, MAX_FIELD)).orElse(null),
                alert.kind(),
                new Details(
                        alert.id(),
                        alert.firedAt(),
                        Texts.cut(String.join("\n", words.details()), MAX_DETAILS),
                        alert.evidence()));
    }
}
