package faircast.console.api;

import faircast.console.live.AlertEvent;
import faircast.console.triage.TriageEditor;
import faircast.core.InputException;
import faircast.kafka.triage.Mute;
import faircast.kafka.wire.PanelId;
import io.javalin.http.ConflictResponse;
import io.javalin.http.NotFoundResponse;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Set;

/** Acknowledgements and mutes. A write answers once this console shows it. */
final class TriageApi {
    private TriageApi() {}

    static Request.Paged<ListedMute> mutes(Request request) {
        Set<String> panels = request.all("panel");
        List<Mute> mutes = request.marks().mutes().stream()
                .filter(mute -> request.views().panel(mute.panel()).isPresent())
                .filter(mute -> panels.isEmpty() || panels.contains(mute.panel().name()))
                .toList();
        return request.page(mutes, ListedMute::of);
    }

    /** With {@code publishedAt}, a page that is out of date cannot acknowledge a firing that nobody has seen. */
    static MarkedAlert acknowledge(Request request) {
        PanelId panel = request.panel().id();
        Body body = Body.parse(request.call().bodyAsBytes(), List.of("id", "publishedAt", "by", "note"));
        AlertEvent firing = editorOf(request).requireFiring(panel, body.required("id"));
        if (!body.optional("publishedAt")
                .map(TriageApi::instant)
                .orElse(firing.publishedAt())
                .equals(firing.publishedAt())) {
            throw new ConflictResponse("that firing is over, and the alert has fired again since");
        }
        editorOf(request).acknowledge(firing, body.required("by"), body.optional("note"), Instant.now());
        return MarkedAlert.of(firing, request.marks());
    }

    static ListedMute mute(Request request) {
        PanelId panel = request.panel().id();
        Body body = Body.parse(request.call().bodyAsBytes(), List.of("series", "group", "kind", "for", "by", "reason"));
        Mute.Scope scope = new Mute.Scope(body.optional("series"), body.optional("group"), body.optional("kind"));
        return ListedMute.of(editorOf(request)
                .mute(panel, scope, body.required("for"), body.required("by"), body.required("reason"), Instant.now()));
    }

    static ListedMute unmute(Request request) {
        String id = request.call().pathParam("mute");
        return editorOf(request)
                .unmute(request.panel().id(), id, Instant.now())
                .map(ListedMute::of)
                .orElseThrow(() -> new NotFoundResponse("there is no mute \"" + id + "\", or it has ended"));
    }

    private static TriageEditor editorOf(Request request) {
        return new TriageEditor(request.views().triage(), request.views().alerts());
    }

    private static Instant instant(String text) {
        try {
            return Instant.parse(text);
        } catch (DateTimeParseException e) {
            throw new InputException("\"publishedAt\" must be the alert's, as /api/alerts gives it", e);
        }
    }
}
