package faircast.kafka.triage;

import faircast.kafka.wire.PanelId;
import java.time.Instant;
import java.util.Optional;

/**
 * Someone is dealing with one firing of an alert.
 *
 * @param publishedAt when that firing was published, which tells it from the alert's other firings
 */
public record Acknowledgement(
        PanelId panel, String alert, Instant publishedAt, Instant at, String by, Optional<String> note) {
    /** Each firing has a key of its own, so that deleting an old acknowledgement cannot delete a new one. */
    static String keyOf(PanelId panel, String alert, Instant publishedAt) {
        return panel.name() + "/acknowledgement/" + publishedAt.toEpochMilli() + "/" + alert;
    }

    String key() {
        return keyOf(panel, alert, publishedAt);
    }
}
