package faircast.console.webhook.format;

import java.util.ArrayList;
import java.util.List;

/**
 * A message for one of Slack's incoming webhooks.
 *
 * @param text what a notification shows, where the blocks cannot be
 */
record SlackBody(String text, List<Section> blocks) {
    /** Slack refuses a text object with more. */
    private static final int MAX_TEXT = 3_000;

    private static final int MAX_HEADLINE = 1_000;

    record Section(String type, Object text) {}

    /** With {@code verbatim}, Slack makes no mention or link out of what only looks like one. */
    record Markup(String type, String text, boolean verbatim) {}

    record PlainText(String type, String text, boolean emoji) {}

    static SlackBody of(Wording words) {
        String headline = "<" + Texts.inert(words.link()) + "|" + Texts.inert(words.headline(), MAX_HEADLINE) + ">";
        List<Section> blocks = new ArrayList<>();
        blocks.add(new Section("section", new Markup("mrkdwn", "*" + headline + "*", true)));
        String details = Texts.inert(String.join("\n", words.details()), MAX_TEXT);
        if (!details.isEmpty()) {
            blocks.add(new Section("section", new PlainText("plain_text", details, false)));
        }
        return new SlackBody(headline, blocks);
    }
}
