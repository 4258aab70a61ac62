package faircast.console.webhook.ledger;

import faircast.console.live.AlertEvent;
import faircast.kafka.triage.Acknowledgement;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * One thing to tell a receiver, of one firing or of an incident.
 *
 * @param members the first firing, and then the others
 */
public record Notice(Kind kind, List<Firing> members, Optional<Acknowledgement> acknowledgement) {
    public enum Kind {
        FIRED,
        GROWN,
        ACKNOWLEDGED,
        RESOLVED
    }

    public Firing first() {
        return members.get(0);
    }

    /** The same in every notice of one incident. */
    public String key() {
        return first().incident();
    }

    /** The same each time that this news is sent. For one alert it is what release 1.0 would have sent. */
    public String delivery() {
        AlertEvent event = event();
        String identity = String.join(
                "\n",
                event.panel(),
                Long.toString(event.generation()),
                event.id(),
                kind == Kind.FIRED || kind == Kind.RESOLVED ? event.status() : kind.name(),
                event.publishedAt().toString());
        return UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)).toString();
    }

    /** Each of the series once, in the order in which they fired. */
    public List<String> series() {
        return seriesOf(members);
    }

    public List<String> firingSeries() {
        return seriesOf(members.stream().filter(member -> !member.isOver()).toList());
    }

    /** What it is news of: the first firing, the one that has joined last, or the last resolution. */
    public AlertEvent event() {
        return switch (kind) {
            case FIRED, ACKNOWLEDGED -> first().alert();
            case GROWN -> members.get(members.size() - 1).alert();
            case RESOLVED ->
                members.stream()
                        .flatMap(member -> member.resolution().stream())
                        .max(Comparator.comparing(AlertEvent::instant).thenComparing(AlertEvent::publishedAt))
                        .orElseThrow();
        };
    }

    static List<String> seriesOf(List<Firing> firings) {
        return firings.stream()
                .map(firing -> firing.alert().series())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }
}
