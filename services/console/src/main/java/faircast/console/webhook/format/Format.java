package faircast.console.webhook.format;

import faircast.console.api.Json;
import faircast.console.webhook.ledger.Notice;
import java.time.Instant;
import java.util.List;

/** What kind of receiver a route has. */
public enum Format {
    JSON,
    SLACK,
    TEAMS,
    PAGERDUTY,
    ALERTMANAGER;

    /** Only PagerDuty has a routing key, which goes in the body. */
    public String body(Wording words, String routingKey, Instant now) {
        return Json.write(
                switch (this) {
                    case JSON -> PlainBody.of(words);
                    case SLACK -> SlackBody.of(words);
                    case TEAMS -> TeamsBody.of(words);
                    case PAGERDUTY -> PagerDutyBody.of(words, routingKey);
                    case ALERTMANAGER -> List.of(AlertmanagerBody.of(words, now));
                });
    }

    /** One body that says of several incidents that they still fire, for a receiver that {@link #forgets}. */
    public String reminder(List<Wording> standing, Instant now) {
        return Json.write(
                standing.stream().map(words -> AlertmanagerBody.of(words, now)).toList());
    }

    /** Whether the receiver drops an alert that is not sent again. */
    public boolean forgets() {
        return this == ALERTMANAGER;
    }

    /** Programs that read the plain body know two statuses, firing and resolved. */
    public boolean takes(Notice.Kind kind) {
        return this != JSON || kind != Notice.Kind.ACKNOWLEDGED;
    }

    /** Whether the receiver keeps an incident open until it gets a resolution with the very same key. */
    public boolean needsKeys() {
        return this == JSON || this == PAGERDUTY;
    }
}
