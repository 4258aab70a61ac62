package faircast.console.api;

import faircast.kafka.triage.Mute;
import java.time.Instant;
import java.util.Optional;

/** A mute as the API gives it. */
public record ListedMute(
        String id,
        String panel,
        Optional<String> series,
        Optional<String> group,
        Optional<String> kind,
        Instant from,
        Instant until,
        String by,
        String reason) {
    static ListedMute of(Mute mute) {
        return new ListedMute(
                mute.id(),
                mute.panel().name(),
                mute.scope().series(),
                mute.scope().group(),
                mute.scope().kind(),
                mute.from(),
                mute.until(),
                mute.by(),
                mute.reason());
    }
}
