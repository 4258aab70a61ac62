package faircast.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import faircast.console.live.Alerts;
import faircast.console.triage.TriageEditor;
import faircast.core.panel.Panel;
import faircast.kafka.cluster.Follower;
import faircast.kafka.triage.Acknowledgement;
import faircast.kafka.triage.Mute;
import faircast.kafka.triage.Triage;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Broker.class)
class TriageTest {
    private static ConsoleFixture console;

    @BeforeAll
    static void start() {
        console = new ConsoleFixture();
        console.start(List.of());
        jammed("road");
    }

    @AfterAll
    static void stop() {
        console.close();
    }

    @Test
    void anAcknowledgementIsOfOneFiring() {
        PanelId panel = jammed("again");
        String path = "/api/panels/again/acknowledgements";
        JsonNode first = console.post(path, "{'id': 'threshold/jam/s1', 'by': 'Ana', 'note': 'crew\\nsent'}");
        assertThat(first.at("/acknowledged/note").asText()).isEqualTo("crew sent");
        assertThat(console.json("/api/panels/again").at("/firing/acknowledged").asInt())
                .isOne();

        console.send(panel, Road.resolved(1, 0, 1), Road.fired(1, 2));
        ConsoleFixture.soon()
                .until(() -> alertOf("again").path("firedAt").asText().contains("15:10"));

        assertThat(alertOf("again").get("acknowledged").isNull()).isTrue();
        String stale = "{'id': 'threshold/jam/s1', 'by': 'Ben', 'publishedAt': " + first.get("publishedAt") + "}";
        assertThat(console.write("POST", path, stale).statusCode()).isEqualTo(409);
    }

    @Test
    void aListenerHearsOfAMuteAndOfItsRunningOut() throws Exception {
        jammed("heard");
        HttpRequest listen = HttpRequest.newBuilder(console.address("/api/alerts/events?panel=heard&series=s1"))
                .build();
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(listen, HttpResponse.BodyHandlers.ofLines())
                .body()
                .limit(100)) {
            Iterator<String> events = lines.iterator();
            assertThat(next("firing", events).get("muted").isNull()).isTrue();

            String mute = "{'group': 'I-5', 'for': '%s', 'by': 'Ana', 'reason': 'works'}";
            String id = console.post("/api/panels/heard/mutes", mute.formatted("1h"))
                    .get("id")
                    .asText();
            assertThat(next("triage", events).at("/muted/reason").asText()).isEqualTo("works");
            assertThat(alertOf("heard").at("/muted/id").asText()).isEqualTo(id);
            assertThat(alertOf("road").get("muted").isNull()).isTrue();

            console.post("/api/panels/heard/mutes", mute.formatted("1s"));
            console.write("DELETE", "/api/panels/heard/mutes/" + id, "");
            JsonNode last = next("triage", events);
            assertThat((last.get("muted").isNull() ? last : next("triage", events))
                            .get("muted")
                            .isNull())
                    .isTrue();
            assertThat(console.json("/api/mutes?panel=heard").get("items")).isEmpty();
        }
    }

    @Test
    void whatHasEndedIsSweptAndWhatHoldsIsKept() {
        PanelId panel = jammed("swept");
        Instant now = Instant.now();
        Mute.Scope all = new Mute.Scope(Optional.empty(), Optional.empty(), Optional.empty());
        Alerts alerts = new Alerts(console.cluster.wire(), console.panels);
        try (Triage triage = Triage.follow(console.cluster);
                Follower follower = Follower.start(console.cluster, alerts, Topic.ALERTS)) {
            TriageEditor editor = new TriageEditor(triage, alerts);
            editor.mute(panel, all, "1h", "Ana", "short", now);
            editor.mute(panel, all, "1w", "Ana", "long", now);
            alerts.firing(panel).values().forEach(alert -> editor.acknowledge(alert, "Ana", Optional.empty(), now));
            console.send(panel, Road.resolved(2, 0, 1));
            follower.catchUp();

            editor.sweep(now.plus(Duration.ofDays(2)));

            assertThat(triage.mutes().filter(mute -> mute.panel().equals(panel)).map(Mute::reason))
                    .containsExactly("long");
            assertThat(triage.acknowledgements()
                            .filter(given -> given.panel().equals(panel))
                            .map(Acknowledgement::alert))
                    .containsExactly("threshold/jam/s1");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            road/mutes            | ``                                                       | 400 | JSON object
            road/mutes            | {'for': '1h'} x                                          | 400 | JSON object
            road/mutes            | {'for': '1h', 'by': 'A'}                                 | 400 | needs the field
            road/mutes            | {'for': '1h', 'by': 'A', 'reason': ' '}                  | 400 | the reason must
            road/mutes            | {'for': 60, 'by': 'A', 'reason': 'r'}                    | 400 | must be a text
            road/mutes            | {'for': 'ever', 'by': 'A', 'reason': 'r'}                | 400 | such as 30m
            road/mutes            | {'for': '2y', 'by': 'A', 'reason': 'r'}                  | 400 | a year at most
            road/mutes            | {'for': '1h', 'by': 'A', 'reason': 'r', 'serie': 's1'}   | 400 | is not a field
            road/mutes            | {'for': '1h', 'by': 'A', 'reason': 'r', 'series': ''}    | 400 | the series must
            road/mutes            | {'for': '1h', 'by': 'A', 'reason': 'r', 'kind': 'jam'}   | 400 | not a kind
            roads/mutes           | {'for': '1h', 'by': 'A', 'reason': 'r'}                  | 404 | there is no panel
            road/acknowledgements | {'id': 'threshold/jam/s7', 'by': 'A'}                    | 400 | no alert
            road/acknowledgements | {'id': 'threshold/jam/s1', 'by': 'A', 'publishedAt': ''} | 400 | publishedAt
            """)
    void aMistakeInAWriteIsNamedAndChangesNothing(String path, String body, int status, String words) {
        HttpResponse<String> answer = console.write("POST", "/api/panels/" + path, body);

        assertThat(answer.body()).contains(words);
        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(console.json("/api/panels/road").get("firing").toString())
                .contains("\"acknowledged\":0,\"muted\":0");
    }

    /** A panel on which {@code s1} and {@code s2} are firing. */
    private static PanelId jammed(String name) {
        PanelId panel = console.editor
                .apply(Panel.of("name=" + name, "step=5m"), Road.CATALOG)
                .id();
        console.send(panel, Road.fired(1, 0), Road.fired(2, 0));
        ConsoleFixture.soon()
                .until(() ->
                        console.json("/api/alerts?panel=" + name).get("total").asInt() == 2);
        return panel;
    }

    private static JsonNode alertOf(String panel) {
        return console.json("/api/alerts?series=s1&panel=" + panel).at("/items/0");
    }

    private static JsonNode next(String type, Iterator<String> lines) {
        String line = "";
        while (!line.equals("event: " + type)) {
            line = lines.next();
        }
        return ConsoleFixture.parse(lines.next().substring("data: ".length()));
    }
}
