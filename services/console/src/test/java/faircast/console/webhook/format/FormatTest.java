package faircast.console.webhook.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.console.Road;
import faircast.console.live.AlertEvent;
import faircast.console.webhook.ledger.Firing;
import faircast.console.webhook.ledger.Notice;
import faircast.console.webhook.ledger.Notice.Kind;
import faircast.core.panel.Panel;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.triage.Acknowledgement;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bodies and limits here are those of each receiver's documentation. */
class FormatTest {
    private static final Instant NOW = Instant.parse("2024-03-01T12:00:00Z");
    private static final URI CONSOLE = URI.create("https://example.com/faircast/");
    private static final String LINK = "https://example.com/faircast/#/panels/road/alerts?series=s1";
    private static final String HEADLINE = "[warning] road: jam at Exit 1 (s1), 2012-06-07 08:00 PDT";

    @ParameterizedTest
    @EnumSource
    void everyFormatHasTheDateTheNameAndALink(Format format) {
        assertThat(format.body(words(Kind.FIRED, "s1"), "key", NOW)).contains("2012-06-07 08:00 PDT", "Exit 1", LINK);
        assertThat(format.body(words(Kind.FIRED, "s1", "s2"), "key", NOW))
                .contains("jam at 2 linked series in group I-5", "Exit 1 (s1); Exit 2 (s2).", "alerts?group=I-5");
    }

    @Test
    void aDateHasOnlyWhatItsStepNeeds() {
        Panel daily = Panel.of("name=road", "step=1d", "zone=Asia/Tokyo");
        DefinedPanel defined = new DefinedPanel(Road.DEFINED.id(), 1, daily, Road.CATALOG);
        Notice notice = words(Kind.FIRED, "s1").notice();

        assertThat(new Wording(notice, Optional.of(defined), CONSOLE).date()).isEqualTo("2012-06-08");
        assertThat(new Wording(notice, Optional.empty(), CONSOLE).date()).isEqualTo("2012-06-07 15:00 UTC");
    }

    @Test
    void thePlainBodyKeepsItsFieldsAndAnIncidentEndsUnderItsFirstId() throws IOException {
        JsonNode one = body(Format.JSON, words(Kind.FIRED, "s1"));
        JsonNode several = body(Format.JSON, words(Kind.RESOLVED, "s1", "s2"));

        assertThat(one.fieldNames())
                .toIterable()
                .contains("delivery text panel generation id kind status severity series group".split(" "))
                .contains("firedAt time publishedAt message evidence".split(" "));
        assertThat(one.get("text").asText()).startsWith("[warning] road: Series s1 is slow.");
        assertThat(one.get("incident").isNull()).isTrue();
        assertThat(several.get("id")).isEqualTo(one.get("id"));
        assertThat(several.get("status").asText()).isEqualTo("resolved");
        assertThat(several.get("incident"))
                .hasToString("{\"key\":\"s1-key\",\"size\":2,\"firing\":0,\"series\":[\"s1\",\"s2\"]}");
    }

    @Test
    void slackGetsSectionsAndATextForNotifications() throws IOException {
        assertThat(body(Format.SLACK, words(Kind.FIRED, "s1"))).isEqualTo(json("""
                {"text": "<%1$s|%2$s>", "blocks": [
                  {"type": "section", "text": {"type": "mrkdwn", "text": "*<%1$s|%2$s>*", "verbatim": true}},
                  {"type": "section", "text": {"type": "plain_text", "text": "Series s1 is slow.", "emoji": false}}]}""", LINK, HEADLINE));
        assertThat(Format.SLACK.body(words(Kind.ACKNOWLEDGED, "<!channel>"), "", NOW))
                .contains("&lt;!channel&gt;", "Acknowledged by Ana: on it")
                .doesNotContain("<!");
    }

    @Test
    void teamsGetsOneAdaptiveCard() throws IOException {
        assertThat(body(Format.TEAMS, words(Kind.FIRED, "s1"))).isEqualTo(json("""
                {"type": "message", "attachments": [{
                  "contentType": "application/vnd.microsoft.card.adaptive", "contentUrl": null, "content": {
                    "$schema": "http://adaptivecards.io/schemas/adaptive-card.json",
                    "type": "AdaptiveCard", "version": "1.2",
                    "body": [
                      {"type": "RichTextBlock", "inlines": [
                        {"type": "TextRun", "text": "%2$s", "weight": "bolder", "color": "warning"}]},
                      {"type": "RichTextBlock", "inlines": [
                        {"type": "TextRun", "text": "Series s1 is slow.", "weight": "default", "color": "default"}]}],
                    "actions": [{"type": "Action.OpenUrl", "title": "Open in Faircast", "url": "%1$s"}]}}]}""", LINK, HEADLINE));
    }

    @Test
    void pagerDutyGetsThreeActionsUnderOneKey() throws IOException {
        String bare = "{\"routing_key\": \"key\", \"event_action\": \"%s\", \"dedup_key\": \"s1-key\"}";

        assertThat(body(Format.PAGERDUTY, words(Kind.FIRED, "s1"))).isEqualTo(json("""
                {"routing_key": "key", "event_action": "trigger", "dedup_key": "s1-key",
                 "payload": {"summary": "%2$s. Series s1 is slow.", "source": "road", "severity": "warning",
                   "timestamp": "2024-03-01T12:00:09Z", "component": "s1", "group": "I-5", "class": "threshold",
                   "custom_details": {"alert": "threshold/jam/s1", "firedAt": "2012-06-07T15:00:00Z",
                     "details": "Series s1 is slow.", "evidence": {"limit": 30.0}}},
                 "client": "Faircast", "client_url": "%1$s", "links": [{"href": "%1$s", "text": "Open in Faircast"}]}""", LINK, HEADLINE));
        assertThat(body(Format.PAGERDUTY, words(Kind.ACKNOWLEDGED, "s1", "s2"))).isEqualTo(json(bare, "acknowledge"));
        assertThat(body(Format.PAGERDUTY, words(Kind.RESOLVED, "s1", "s2"))).isEqualTo(json(bare, "resolve"));
    }

    @Test
    void alertmanagersLabelsNeverChangeAndNoAlertEndsBeforeItStarts() throws IOException {
        JsonNode fired = body(Format.ALERTMANAGER, words(Kind.FIRED, "s1")).get(0);
        JsonNode resolved =
                body(Format.ALERTMANAGER, words(Kind.RESOLVED, "s1", "s2")).get(0);

        assertThat(resolved.get("labels")).isEqualTo(fired.get("labels"));
        assertThat(Instant.parse(fired.get("endsAt").asText())).isEqualTo(NOW.plusSeconds(3_600));
        assertThat(resolved.get("endsAt").asText())
                .isEqualTo(resolved.get("startsAt").asText())
                .isEqualTo(NOW.toString());
    }

    @ParameterizedTest
    @EnumSource
    void aHugeIncidentOfAwkwardIdsStaysWithinEveryLimit(Kind kind) throws IOException {
        for (String awkward : List.of("&", "道", "🚗")) {
            for (int size : List.of(1, 3_000)) {
                Wording words = words(
                        kind,
                        IntStream.range(0, size)
                                .mapToObj(i -> i + awkward.repeat(2_000))
                                .toArray(String[]::new));

                assertThat(body(Format.SLACK, words).get("blocks"))
                        .allSatisfy(block -> assertThat(block.at("/text/text").asText())
                                .hasSizeBetween(1, 3_000)
                                .doesNotContainPattern("&(?!amp;)|[\\uD800-\\uDFFF]"));
                assertThat(bytes(Format.TEAMS, words)).isLessThan(28_000);
                assertThat(bytes(Format.PAGERDUTY, words)).isLessThan(512_000);
                assertThat(body(Format.PAGERDUTY, words).at("/payload/summary").asText())
                        .hasSizeLessThanOrEqualTo(1_024);
            }
        }
    }

    /** The auditor's clock is ahead. */
    private static Wording words(Kind kind, String... series) {
        List<Firing> members = Stream.of(series)
                .map(id -> {
                    AlertEvent alert = Road.firing("jam", id, Road.START, NOW.plusSeconds(9));
                    Optional<AlertEvent> end = Optional.of(Road.resolution(alert, Road.timeOf(4), NOW))
                            .filter(unused -> kind == Kind.RESOLVED);
                    return new Firing(id + "-key", alert, 0, end, Firing.Stage.OFFERED, "s1-key");
                })
                .toList();
        Optional<Acknowledgement> given = Optional.of(
                        new Acknowledgement(Road.DEFINED.id(), "", NOW, NOW, "Ana", Optional.of("on it")))
                .filter(unused -> kind != Kind.FIRED);
        return new Wording(new Notice(kind, members, given), Optional.of(Road.DEFINED), CONSOLE);
    }

    private static int bytes(Format format, Wording words) {
        return format.body(words, "key", NOW).getBytes(StandardCharsets.UTF_8).length;
    }

    private static JsonNode body(Format format, Wording words) throws IOException {
        return new ObjectMapper().readTree(format.body(words, "key", NOW));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static JsonNode json(String template, Object... values) throws IOException {
        return new ObjectMapper().readTree(template.formatted(values));
    }
}
