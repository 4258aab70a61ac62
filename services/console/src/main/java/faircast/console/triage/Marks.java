package faircast.console.triage;

import faircast.console.live.AlertEvent;
import faircast.kafka.triage.Acknowledgement;
import faircast.kafka.triage.Mute;
import faircast.kafka.triage.Triage;
import faircast.kafka.wire.PanelId;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which alerts are muted or acknowledged, at one moment. */
public final class Marks {
    private final Triage triage;
    private final Instant now;
    private final String edition;
    private final Map<PanelId, List<Mute>> mutes;

    public Marks(Triage triage, Instant now) {
        // Read first, so that a change which comes meanwhile gives a later edition.
        long changes = triage.changes();
        this.triage = triage;
        this.now = now;
        this.mutes = triage.mutes().collect(Collectors.groupingBy(Mute::panel));
        this.edition = changes + "." + holding().count();
    }

    /** Differs once a mute or an acknowledgement has been written, or a mute has run out. */
    public String edition() {
        return edition;
    }

    /** The mutes that hold, those that end soonest first. */
    public List<Mute> mutes() {
        return holding()
                .sorted(Comparator.comparing(Mute::until).thenComparing(Mute::id))
                .toList();
    }

    /** Of the mutes that hold for an alert, the one that ends last. */
    public Optional<Mute> muteOf(AlertEvent alert) {
        return covering(alert)
                .filter(mute -> mute.holdsAt(now))
                .max(Comparator.comparing(Mute::until).thenComparing(Mute::id));
    }

    /** Whether a mute, which may have ended since, held for an alert when this event of it was published. */
    public boolean wasMuted(AlertEvent event) {
        return covering(event)
                .anyMatch(mute -> !mute.from().isAfter(event.publishedAt()) && mute.holdsAt(event.publishedAt()));
    }

    public Optional<Acknowledgement> acknowledgementOf(AlertEvent firing) {
        return triage.acknowledgementOf(firing.panelId(), firing.id(), firing.publishedAt());
    }

    private Stream<Mute> holding() {
        return mutes.values().stream().flatMap(List::stream).filter(mute -> mute.holdsAt(now));
    }

    private Stream<Mute> covering(AlertEvent alert) {
        return mutes.getOrDefault(alert.panelId(), List.of()).stream()
                .filter(mute -> mute.scope().covers(alert.series(), alert.group(), alert.kind()));
    }
}
