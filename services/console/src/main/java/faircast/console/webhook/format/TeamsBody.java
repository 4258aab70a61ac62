package faircast.console.webhook.format;

import com.fasterxml.jackson.annotation.JsonProperty;
import faircast.console.webhook.ledger.Notice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message for the trigger "When a Teams webhook request is received" of a workflow: one Adaptive Card. */
record TeamsBody(String type, List<Attachment> attachments) {
    /** With four details at most, and three bytes to a character, this keeps a card under Teams' 28 KB. */
    private static final int MAX_LINE = 1_500;

    /** The trigger asks for a {@code contentUrl} that is null. */
    record Attachment(String contentType, @Nullable String contentUrl, Card content) {}

    record Card(
            @JsonProperty("$schema") String schema,
            String type,
            String version,
            List<Paragraph> body,
            List<Action> actions) {}

    record Paragraph(String type, List<Run> inlines) {}

    /** Unlike a {@code TextBlock}, a run is not read as Markdown, so a series' name cannot become a link. */
    record Run(String type, String text, String weight, String color) {}

    record Action(String type, String title, String url) {}

    static TeamsBody of(Wording words) {
        List<Paragraph> body = new ArrayList<>();
        body.add(paragraph(words.headline(), "bolder", colourOf(words)));
        words.details().forEach(line -> body.add(paragraph(line, "default", "default")));
        Card card = new Card(
                "http://adaptivecards.io/schemas/adaptive-card.json",
                "AdaptiveCard",
                "1.2",
                body,
                List.of(new Action("Action.OpenUrl", "Open in Faircast", words.link())));
        return new TeamsBody("message", List.of(new Attachment("application/vnd.microsoft.card.adaptive", null, card)));
    }

    private static Paragraph paragraph(String text, String weight, String colour) {
        return new Paragraph("RichTextBlock", List.of(new Run("TextRun", Texts.cut(text, MAX_LINE), weight, colour)));
    }

    private static String colourOf(Wording words) {
        Notice.Kind kind = words.notice().kind();
        if (kind == Notice.Kind.RESOLVED || kind == Notice.Kind.ACKNOWLEDGED) {
            return kind == Notice.Kind.RESOLVED ? "good" : "default";
        }
        return switch (words.alert().severity()) {
            case "critical" -> "attention";
            case "warning" -> "warning";
            default -> "default";
        };
    }
}
