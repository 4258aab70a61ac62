package faircast.console.triage;

import faircast.console.live.AlertEvent;
import faircast.console.live.AlertFilter;
import faircast.console.live.Alerts;
import faircast.core.InputException;
import faircast.core.settings.Spelling;
import faircast.core.time.StepSize;
import faircast.kafka.triage.Acknowledgement;
import faircast.kafka.triage.Mute;
import faircast.kafka.triage.Triage;
import faircast.kafka.wire.PanelId;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Checks and writes mutes and acknowledgements. A mistake in one is an {@link InputException}. */
public final class TriageEditor {
    private static final int MAX_NAME = 100;
    private static final int MAX_TEXT = 500;
    private static final Duration MAX_MUTE = Duration.ofDays(366);

    /** A route that was down learns from a mute that has ended which alerts were not to be posted. */
    private static final Duration ENDED_MUTES_KEPT = Duration.ofDays(1);

    /** A console that is behind may not have read the firing yet, and would take its acknowledgement for an old one. */
    private static final Duration MIN_ACKNOWLEDGEMENT_AGE = Duration.ofHours(1);

    private final Triage triage;
    private final Alerts alerts;

    public TriageEditor(Triage triage, Alerts alerts) {
        this.triage = triage;
        this.alerts = alerts;
    }

    public AlertEvent requireFiring(PanelId panel, String id) {
        Map<String, AlertEvent> firing = alerts.firing(panel);
        return Optional.ofNullable(firing.get(id))
                .orElseThrow(() -> new InputException("no alert \"" + id + "\" of " + panel.name() + " is firing"
                        + Spelling.nearest(id, firing.keySet())
                                .map(nearest -> "; did you mean \"" + nearest + "\"?")
                                .orElse("")));
    }

    /** One that is acknowledged already takes the new name and note. */
    public void acknowledge(AlertEvent firing, String by, Optional<String> note, Instant now) {
        triage.put(new Acknowledgement(
                firing.panelId(),
                firing.id(),
                firing.publishedAt(),
                now,
                line("the name", by, MAX_NAME),
                note.filter(text -> !text.isBlank()).map(text -> line("the note", text, MAX_TEXT))));
    }

    /** The length is as a user writes it, such as {@code 2h}. */
    public Mute mute(PanelId panel, Mute.Scope scope, String length, String by, String reason, Instant now) {
        scope.kind().ifPresent(AlertFilter::requireKind);
        scope.series().ifPresent(series -> line("the series", series, MAX_TEXT));
        scope.group().ifPresent(group -> line("the group", group, MAX_TEXT));
        Instant from = now.truncatedTo(ChronoUnit.MILLIS);
        Mute mute = new Mute(
                panel,
                UUID.randomUUID().toString().substring(0, 8),
                scope,
                from,
                from.plus(lengthOf(length)),
                line("the name", by, MAX_NAME),
                line("the reason", reason, MAX_TEXT));
        triage.put(mute);
        return mute;
    }

    /** Absent if no such mute holds. */
    public Optional<Mute> unmute(PanelId panel, String id, Instant now) {
        Optional<Mute> ended = triage.mutes()
                .filter(mute -> mute.panel().equals(panel) && mute.id().equals(id) && mute.holdsAt(now))
                .findAny()
                .map(mute -> mute.endedAt(now.truncatedTo(ChronoUnit.MILLIS)));
        ended.ifPresent(triage::put);
        return ended;
    }

    /** Deletes the mutes that ended long ago, and the acknowledgements of firings that are over. */
    public void sweep(Instant now) {
        List<Mute> mutes = triage.mutes()
                .filter(mute -> !mute.holdsAt(now.minus(ENDED_MUTES_KEPT)))
                .toList();
        List<Acknowledgement> acknowledgements = triage.acknowledgements()
                .filter(given -> given.at().isBefore(now.minus(MIN_ACKNOWLEDGEMENT_AGE)) && isOver(given))
                .toList();
        triage.delete(mutes, acknowledgements);
    }

    private boolean isOver(Acknowledgement given) {
        AlertEvent firing = alerts.firing(given.panel()).get(given.alert());
        return firing == null || !firing.publishedAt().equals(given.publishedAt());
    }

    private static Duration lengthOf(String text) {
        Duration length;
        try {
            length = StepSize.parse(text).nominal();
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "a mute cannot last \"" + text + "\"; write a length such as 30m, 2h, 1d or 1w", e);
        }
        if (length.compareTo(MAX_MUTE) > 0) {
            throw new InputException("a mute lasts a year at most; to stop alerts for good, change the panel's rules");
        }
        return length;
    }

    /** These texts are printed in terminals and posted to chats, so they lose their control characters. */
    private static String line(String what, String text, int maxLength) {
        String line = text.replaceAll("[\\p{Cc}\\s]+", " ").strip();
        if (line.isEmpty() || text.length() > maxLength) {
            throw new InputException(what + " must have from 1 to " + maxLength + " characters");
        }
        return line;
    }
}
