package faircast.console.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import faircast.console.live.AlertEvent;
import faircast.console.triage.Marks;
import java.time.Instant;
import java.util.Optional;

/** An alert as the API gives it. Only one that is firing can be acknowledged or muted. */
public record MarkedAlert(
        @JsonUnwrapped AlertEvent event, Optional<Acknowledged> acknowledged, Optional<ListedMute> muted) {
    public record Acknowledged(String by, Instant at, Optional<String> note) {}

    static MarkedAlert of(AlertEvent event, Marks marks) {
        Optional<AlertEvent> firing = Optional.of(event).filter(AlertEvent::fires);
        return new MarkedAlert(
                event,
                firing.flatMap(marks::acknowledgementOf)
                        .map(given -> new Acknowledged(given.by(), given.at(), given.note())),
                firing.flatMap(marks::muteOf).map(ListedMute::of));
    }
}
