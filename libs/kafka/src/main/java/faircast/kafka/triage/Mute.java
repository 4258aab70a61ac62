package faircast.kafka.triage;

import faircast.kafka.wire.PanelId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * For a time, some of a panel's alerts are not posted.
 *
 * @param until by the wall clock, and not included
 */
public record Mute(PanelId panel, String id, Scope scope, Instant from, Instant until, String by, String reason) {
    /** An alert must match every part that is given. With none, it is all of the panel's. */
    public record Scope(Optional<String> series, Optional<String> group, Optional<String> kind) {
        public boolean covers(@Nullable String itsSeries, @Nullable String itsGroup, String itsKind) {
            return allows(series, itsSeries) && allows(group, itsGroup) && allows(kind, itsKind);
        }

        /** As in "threshold alerts of series 12". */
        public String describe() {
            List<String> words = new ArrayList<>(List.of(kind.orElse("all"), "alerts"));
            series.ifPresent(id -> words.add("of series " + id));
            group.ifPresent(name -> words.add("in group " + name));
            return String.join(" ", words);
        }

        private static boolean allows(Optional<String> wanted, @Nullable String value) {
            return wanted.isEmpty() || wanted.get().equals(value);
        }
    }

    /** The start is not compared, so that a mute holds at once on a machine whose clock is behind. */
    public boolean holdsAt(Instant now) {
        return now.isBefore(until);
    }

    public Mute endedAt(Instant now) {
        return new Mute(panel, id, scope, from, now, by, reason);
    }

    String key() {
        return panel.name() + "/mute/" + id;
    }
}
