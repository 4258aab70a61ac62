package faircast.console.webhook.format;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import faircast.console.live.AlertEvent;
import faircast.console.webhook.ledger.Notice;
import java.util.List;
import java.util.Optional;

/**
 * Faircast's own body: the alert's fields, and a few more. An incident has the id and series of its first alert.
 *
 * @param delivery the same each time that one notice is sent
 * @param text one line, under the name that chat services look for
 * @param incident absent unless it is of several series
 */
record PlainBody(
        String delivery,
        String text,
        @JsonUnwrapped AlertEvent event,
        Optional<String> seriesName,
        String link,
        Optional<Incident> incident) {
    private static final int MAX_SERIES = 1_000;

    record Incident(String key, int size, int firing, List<String> series) {}

    static PlainBody of(Wording words) {
        Notice notice = words.notice();
        AlertEvent event =
                notice.kind() == Notice.Kind.RESOLVED ? words.alert().endedAs(notice.event()) : words.alert();
        Optional<String> name = Optional.ofNullable(event.series()).flatMap(words::nameOf);
        String text = words.isOfSeveral()
                ? words.headline() + ": " + String.join(" ", words.details())
                : "[" + (event.fires() ? event.severity() : event.status()) + "] " + event.panel() + ": "
                        + (event.fires() ? "" : event.id() + ": ") + event.message() + " ("
                        + name.map(known -> known + ", ").orElse("") + words.date() + ")";
        List<String> series = notice.series();
        Incident incident = new Incident(
                notice.key(),
                series.size(),
                notice.firingSeries().size(),
                series.stream().limit(MAX_SERIES).toList());
        return new PlainBody(
                notice.delivery(),
                Texts.inert(text + " " + words.link()),
                event,
                name,
                words.link(),
                words.isOfSeveral() ? Optional.of(incident) : Optional.empty());
    }
}
