package faircast.console.webhook.ledger;

import faircast.console.live.AlertEvent;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/**
 * One firing of an alert, and how far a route has got with it.
 *
 * @param key the same on every route and in every process, and another for the alert's next firing
 * @param offset of its record. One alert's records share a partition, so this orders them.
 * @param incident the key of the firing that it is posted with; its own, if it is the first or is alone
 */
public record Firing(
        String key, AlertEvent alert, long offset, Optional<AlertEvent> resolution, Stage stage, String incident) {
    /** In order. Their names are stored. */
    public enum Stage {
        /** It may yet turn out to be history. */
        HELD,
        /** It is news, and is posted as soon as no mute holds for it. */
        DUE,
        /** It is part of something that the receiver may have been told of, and is therefore owed the end of. */
        OFFERED,
        /** The receiver has taken a post that counts it. */
        TOLD,
        /** The receiver also knows that its incident is acknowledged. Only an incident's first firing gets here. */
        ACKNOWLEDGED;

        boolean reached(Stage other) {
            return compareTo(other) >= 0;
        }
    }

    static Firing of(AlertEvent alert, long offset, Stage stage) {
        String identity = String.join(
                "\n",
                alert.panel(),
                Long.toString(alert.generation()),
                alert.id(),
                alert.firedInstant().toString(),
                alert.publishedAt().toString());
        String key = UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                .toString();
        return new Firing(key, alert, offset, Optional.empty(), stage, key);
    }

    public boolean isOver() {
        return resolution.isPresent();
    }

    /** In the data's time. */
    Instant end() {
        return resolution.map(AlertEvent::instant).orElse(Instant.MAX);
    }

    boolean isFirst() {
        return key.equals(incident);
    }

    Firing resolvedBy(AlertEvent event) {
        return new Firing(key, alert, offset, Optional.of(event), stage, incident);
    }

    /** A stage is never left for an earlier one. */
    Firing advancedTo(Stage next) {
        return stage.reached(next) ? this : new Firing(key, alert, offset, resolution, next, incident);
    }

    Firing in(String other) {
        return new Firing(key, alert, offset, resolution, stage, other);
    }
}
