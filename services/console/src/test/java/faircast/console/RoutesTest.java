package faircast.console;

import static faircast.console.Road.fired;
import static faircast.console.Road.resolved;
import static faircast.console.webhook.format.Format.JSON;
import static faircast.console.webhook.format.Format.PAGERDUTY;
import static faircast.console.webhook.format.Format.SLACK;
import static faircast.console.webhook.format.Format.TEAMS;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.console.webhook.Route;
import faircast.kafka.cluster.Subscription;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Broker.class)
class RoutesTest {
    private static final String ROAD = "/api/panels/road";

    private Receiver receiver;
    private ConsoleFixture console;
    private PanelId road;

    @BeforeEach
    void listen() throws IOException {
        receiver = new Receiver();
    }

    @AfterEach
    void stop() {
        console.close();
        receiver.close();
    }

    @Test
    void aJamIsOneIncidentThroughATakeoverAndARouteThatMustWaitHoldsUpNoOther() {
        install(Map.of());
        receiver.busy.put(TEAMS, "3000");
        List<Route> routes = List.of(receiver.route(PAGERDUTY), receiver.route(JSON));
        console.send(road, fired(1, 0), fired(2, 0), fired(3, 0));
        console.start(List.of(receiver.route(TEAMS), routes.get(0), routes.get(1)));
        receiver.awaitTaken(JSON, 3);
        console.post(ROAD + "/acknowledgements", "{'id': 'threshold/jam/s2', 'by': 'Ana'}");
        receiver.awaitTaken(PAGERDUTY, 2);

        try (ConsoleFixture second = new ConsoleFixture(console.cluster.connection())) {
            second.start(routes);
            console.send(road, fired(4, 1), resolved(1, 0, 1));
            receiver.awaitTaken(JSON, 5);
            assertThat(console.json("/api/status").at("/routes/0/problem").asText())
                    .contains("HTTP 429");
            assertThat(console.get("/metrics").body())
                    .contains("faircast_route_posts_total{outcome=\"failed\",route=\"teams\"} 1.0");
            console.stop();
            console.send(road, resolved(2, 0, 2), resolved(3, 0, 2), resolved(4, 1, 2));
            receiver.awaitTaken(JSON, 8);
            ConsoleFixture.soon()
                    .until(() -> storedKeys().stream().noneMatch(key -> key.matches(".*/route/(json|pagerduty)/.*")));
        }

        assertThat(receiver.taken(PAGERDUTY, "/event_action"))
                .startsWith("trigger", "acknowledge")
                .endsWith("resolve");
        assertThat(receiver.taken(PAGERDUTY, "/payload/summary").get(0)).contains("jam at 3 linked series");
        assertThat(receiver.taken(PAGERDUTY, "/dedup_key").stream().distinct()).hasSize(1);
        assertThat(receiver.taken(JSON, "/delivery")).hasSize(8).doesNotHaveDuplicates();
        assertThat(receiver.tries(TEAMS)).isOne();
    }

    @Test
    void historyIsNotPostedButWhatOutlastsItIs() {
        install(Map.of());
        for (int step = 0; step < 100; step += 10) {
            console.send(road, fired(step / 10, step), resolved(step / 10, step, step + 5));
        }
        console.send(road, fired(20, 100));
        console.start(List.of(receiver.route(JSON)));
        receiver.awaitTaken(JSON, 1);

        assertThat(receiver.taken(JSON, "/series")).containsExactly("s20");
    }

    @Test
    void whatAMuteHeldBackIsPostedAtItsEndIfItStillFiresEvenAfterARestart() {
        install(Map.of());
        console.start(List.of(receiver.route(JSON)));
        String mute = "{'series': '%s', 'for': '1h', 'by': 'Ana', 'reason': 'works'}";
        String lasting =
                console.post(ROAD + "/mutes", mute.formatted("s1")).get("id").asText();
        String over =
                console.post(ROAD + "/mutes", mute.formatted("s5")).get("id").asText();
        console.send(road, fired(1, 0), fired(5, 0), fired(9, 0));
        receiver.awaitTaken(JSON, 1);
        console.post(ROAD + "/mutes", mute.formatted("s9"));
        console.stop();
        console.send(road, resolved(5, 0, 1), resolved(9, 0, 1));

        console.start(List.of());
        assertThat(console.write("DELETE", ROAD + "/mutes/" + over, "").statusCode())
                .isEqualTo(200);
        console.stop();
        console.start(List.of(receiver.route(JSON)));
        receiver.awaitTaken(JSON, 2);
        console.write("DELETE", ROAD + "/mutes/" + lasting, "");
        receiver.awaitTaken(JSON, 3);

        assertThat(receiver.taken(JSON, "/series")).containsExactly("s9", "s9", "s1");
        assertThat(receiver.taken(JSON, "/status")).containsExactly("firing", "resolved", "firing");
    }

    @Test
    void anIncidentIsResolvedWhenItsPanelWasDeletedWhileNoConsoleRan() {
        install(Map.of());
        console.send(road, fired(1, 0), fired(2, 0));
        console.start(List.of(receiver.route(PAGERDUTY)));
        receiver.awaitTaken(PAGERDUTY, 1);
        console.stop();

        console.editor.delete("road");
        console.start(List.of(receiver.route(PAGERDUTY)));
        receiver.awaitTaken(PAGERDUTY, 2);

        assertThat(receiver.taken(PAGERDUTY, "/event_action")).containsExactly("trigger", "resolve");
        assertThat(receiver.taken(PAGERDUTY, "/dedup_key").stream().distinct()).hasSize(1);
        ConsoleFixture.soon().until(() -> storedKeys().isEmpty());
    }

    @Test
    void whatTheFirstReleasePostedIsResolvedAndNotPostedAgain() {
        install(Map.of());
        console.send(road, fired(1, 0), fired(2, 0));
        List<String> posted = new ArrayList<>();
        try (Subscription old = new Subscription(console.cluster, Topic.ALERTS, "webhook.json", Instant.EPOCH)) {
            ConsoleFixture.soon().until(() -> old.offer(record -> posted.add(record.key())) && posted.size() == 2);
        }
        console.send(road, resolved(1, 0, 3), fired(9, 3));

        console.start(List.of(receiver.route(JSON)));
        receiver.awaitTaken(JSON, 2);

        assertThat(receiver.taken(JSON, "/series")).containsExactly("s1", "s9");
        assertThat(receiver.taken(JSON, "/status")).containsExactly("resolved", "firing");
    }

    @Test
    void withoutTheTriageTopicRoutesSurviveARestartAndWritesSayWhatIsMissing() {
        install(Map.of("topics.triage.segment.ms", "never"));
        List<Route> routes = List.of(receiver.route(SLACK), receiver.route(PAGERDUTY));
        console.send(road, fired(1, 0), fired(2, 0));
        console.start(routes);
        receiver.awaitTaken(SLACK, 1);
        receiver.awaitTaken(PAGERDUTY, 2);
        assertThat(console.write("POST", ROAD + "/mutes", "{'for': '1h', 'by': 'Ana', 'reason': 'works'}")
                        .body())
                .contains("need the topic " + console.cluster.topic(Topic.TRIAGE));
        console.stop();

        console.send(road, resolved(1, 0, 3), resolved(2, 0, 4));
        console.start(routes);
        receiver.awaitTaken(SLACK, 2);
        receiver.awaitTaken(PAGERDUTY, 4);

        assertThat(receiver.taken(SLACK, "/text").get(1)).contains("[resolved] road: jam at 2 linked series");
        List<String> keys = receiver.taken(PAGERDUTY, "/dedup_key");
        assertThat(keys.subList(2, 4)).containsExactlyInAnyOrderElementsOf(keys.subList(0, 2));
        assertThat(receiver.taken(PAGERDUTY, "/event_action"))
                .containsExactly("trigger", "trigger", "resolve", "resolve");
    }

    private void install(Map<String, String> clientProperties) {
        console = new ConsoleFixture(clientProperties);
        road = console.editor.apply(Road.PANEL, Road.CATALOG).id();
    }

    private Set<String> storedKeys() {
        Map<String, byte[]> values = new HashMap<>();
        try (TopicReader reader = new TopicReader(console.cluster, Topic.TRIAGE)) {
            reader.readToEnd(record -> values.compute(record.key(), (key, before) -> record.value()));
        }
        return values.keySet();
    }
}
