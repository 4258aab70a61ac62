package faircast.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import faircast.PanelDefinition;
import faircast.console.api.Api;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.alerts.Alert;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(Broker.class)
class ApiTest {
    private static final String TOWNS = "/api/panels/towns";
    private static final String MARKUP = URLEncoder.encode(Towns.MARKUP, StandardCharsets.UTF_8);

    private static ConsoleFixture fixture;

    @BeforeAll
    static void publishAndThenStart() {
        fixture = new ConsoleFixture();
        Towns.publish(fixture);
        fixture.editor.apply(Panel.of("name=unfed", "step=1y"), Catalog.EMPTY);
        fixture.start(Optional.empty());
        ConsoleFixture.soon()
                .until(() -> !fixture.json("/api/status").get("catchingUp").asBoolean());
        fixture.post(TOWNS + "/mutes", "{'kind': 'threshold', 'for': '1d', 'by': 'Ana', 'reason': 'a fair'}");
        fixture.post(TOWNS + "/acknowledgements", "{'id': 'error-parity/gap/" + Towns.EAST + "', 'by': 'Ben'}");
    }

    @AfterAll
    static void stop() {
        fixture.close();
    }

    @Test
    void aPanelAnswersTheFourQuestions() {
        JsonNode panel = fixture.json(TOWNS);

        assertThat(panel.at("/health/state").asText()).isEqualTo("flowing");
        assertThat(panel.at("/health/newestStep").asText()).isEqualTo("2024-03-10");
        assertThat(panel.at("/health/reported").asInt())
                .isEqualTo(panel.get("series").asInt())
                .isEqualTo(24);
        assertThat(panel.at("/outlook/medians").toString()).isEqualTo("[11.5,23.0]");
        assertThat(panel.at("/outlook/rising").asInt()).isEqualTo(23);
        assertThat(panel.at("/report/groups").findValues("aer"))
                .anyMatch(aer -> Math.abs(aer.get("value").asDouble() - 3) < 1e-6);
        assertThat(panel.at("/firing/first/severity").asText()).isEqualTo("critical");
        assertThat(fixture.json("/api/panels/unfed").at("/health/state").asText())
                .isEqualTo("waiting");
    }

    @Test
    void weightsAreTheMeanOverEveryShardsSeries() {
        assertThat(fixture.json(TOWNS + "/weights")).isEqualTo(ConsoleFixture.parse("""
                {"forecasts": 24, "horizons": [1, 2], "members": [
                  {"name": "last-value", "version": 0, "weights": [0.125, 0.25]},
                  {"name": "graph", "version": 1, "weights": [0.875, 0.75]}]}"""));
        assertThat(fixture.json("/api/panels/unfed/weights").get("members")).isEmpty();
    }

    @Test
    void correctionsAreMeansOverShardsWithTheShareThatIsSwitchedOff() {
        JsonNode east = fixture.json(TOWNS + "/corrections").at("/items/0");

        assertThat(east.get("group").asText()).isEqualTo(Towns.EAST);
        assertThat(east.get("widthFactor").asDouble()).isEqualTo(1.25);
        assertThat(east.get("offShare").asDouble()).isEqualTo(0.25);
        assertThat(fixture.json(TOWNS + "/corrections?grouping=half").findValuesAsText("group"))
                .containsExactly("north");
        assertThat(fixture.json("/api/panels/unfed/corrections").get("items")).isEmpty();
    }

    @Test
    void theHeadlineSaysWhoWasServedWorseAndWhosePartThatIs() {
        JsonNode headline = fixture.json(TOWNS + "/headline");

        assertThat(headline.get("answer").asText()).isEqualTo(Towns.EAST);
        assertThat(headline.at("/lines/0").asText())
                .contains("than west throughout: 3.0 times the loss. A factor of 3.0", "The model's own is 1.00.");
        assertThat(headline.at("/spells/0/to").asText()).isEqualTo("2024-03-09");
        assertThat(fixture.json("/api/panels/unfed/headline").get("answer").isNull())
                .isTrue();
    }

    @Test
    void theTimelineAndTheAlertsAreOfAnyGrouping() {
        assertThat(fixture.json(TOWNS + "/timeline?limit=1").findValuesAsText("name"))
                .containsExactly(Towns.EAST, "west");
        assertThat(fixture.json(TOWNS + "/timeline?limit=1&grouping=half").findValuesAsText("name"))
                .containsExactly("north", "south");
        assertThat(fixture.json("/api/alerts?panel=towns&kind=error-parity&grouping=groups")
                        .findValuesAsText("group"))
                .containsExactly(Towns.EAST);
        assertThat(fixture.json("/api/alerts?grouping=half&status=resolved").findValuesAsText("id"))
                .containsExactly("error-parity/gap/half=north");
        assertThat(fixture.json("/api/alerts?grouping=half").get("items")).isEmpty();
    }

    @Test
    void meansAreInEachForecastAndInACsvThatAsksForThem() {
        assertThat(fixture.json(TOWNS + "/detail?series=town-07")
                        .at("/forecast/means")
                        .toString())
                .isEqualTo("[7.5,14.5]");
        assertThat(fixture.get(TOWNS + "/forecasts.csv?series=town-07&means=true")
                        .body()
                        .lines())
                .startsWith(
                        "series,origin,horizon,time,q0.1,q0.5,q0.9,mean",
                        "town-07,2024-03-10,1,2024-03-11,0.0,7.0,99.0,7.5");
        assertThat(fixture.get(TOWNS + "/past.csv?for=2024-03-08&series=town-07&means=true")
                        .body()
                        .lines())
                .endsWith("town-07,2024-03-07,1,2024-03-08,0.0,7.0,99.0,7,,,7.5");
    }

    @Test
    void everyTrainedMemberThatServesIsListed() {
        assertThat(fixture.json(TOWNS).at("/model/model").asText()).isEqualTo("graph");
        assertThat(fixture.json(TOWNS).get("models").findValuesAsText("model")).containsExactly("graph", "drift");
        assertThat(fixture.json(TOWNS + "/models").findValuesAsText("chosenBy")).containsExactly("publish", "trainer");
    }

    @Test
    void seriesAreSearchedSortedAndPaged() {
        JsonNode page = fixture.json(TOWNS + "/series?order=rise&group=west&offset=1&limit=2");

        assertThat(page.get("total").asInt()).isEqualTo(12);
        assertThat(page.findValuesAsText("series")).containsExactly("town-21", "town-19");
        assertThat(fixture.json(TOWNS + "/series?q=SNOR+west").findValuesAsText("series"))
                .containsExactly("town-07");
    }

    @Test
    void thePastIsShownAfterTheValueRulesAndAggregatesAreSummed() {
        assertThat(fixture.json(TOWNS + "/detail?series=town-05&steps=2")
                        .at("/past/values")
                        .toString())
                .isEqualTo("[5.0,5.0]");
        assertThat(fixture.json(TOWNS + "/detail?series=total&steps=1")
                        .at("/past/values")
                        .toString())
                .isEqualTo("[276.0]");
    }

    @Test
    void aPastForecastStandsBesideItsOutcomes() {
        JsonNode past = fixture.json(TOWNS + "/past?at=2024-03-09&q=snoring").at("/items/0");
        JsonNode detail = fixture.json(TOWNS + "/detail?series=town-07&steps=2&at=2024-03-09");

        assertThat(past.at("/forecast/origin").asText()).isEqualTo("2024-03-07");
        assertThat(past.at("/forecast/quantiles/1/1").asDouble()).isEqualTo(28);
        assertThat(past.get("outcomes").toString()).isEqualTo("[7.0,7.0]");
        assertThat(detail.get("forecast")).isEqualTo(past.get("forecast"));
        assertThat(detail.at("/past/times").toString())
                .isEqualTo("[\"2024-03-06\",\"2024-03-07\",\"2024-03-08\",\"2024-03-09\"]");
        assertThat(detail.get("origins")).isEqualTo(ConsoleFixture.parse("""
                {"first": "2024-03-06", "last": "2024-03-10", "earlier": "2024-03-06", "later": "2024-03-10"}"""));
    }

    @Test
    void whatEachOriginSaidOfOneTimeIsACsv() {
        assertThat(fixture.get(TOWNS + "/past.csv?for=2024-03-08&series=town-07")
                        .body()
                        .lines())
                .containsExactly(
                        "series,origin,horizon,time,q0.1,q0.5,q0.9,outcome,last_reading,stale",
                        "town-07,2024-03-06,2,2024-03-08,0.0,21.0,99.0,7,,",
                        "town-07,2024-03-07,1,2024-03-08,0.0,7.0,99.0,7,,");
        assertThat(fixture.json(TOWNS + "/past?at=2030-01-01")
                        .at("/items/0/outcomes")
                        .toString())
                .isEqualTo("[null,null]");
        assertThat(fixture.get(TOWNS + "/past?at=2024-03-05").body()).contains("the oldest is from 2024-03-06");
        assertThat(fixture.get(TOWNS + "/past").statusCode()).isEqualTo(400);
        assertThat(fixture.get(TOWNS + "/past?at=yesterday").statusCode()).isEqualTo(400);
    }

    @Test
    void anyIdCanBeAskedForAndStaysTextInCsv() {
        JsonNode detail = fixture.json(TOWNS + "/detail?series=" + MARKUP);

        assertThat(detail.at("/summary/series").asText()).isEqualTo(Towns.MARKUP);
        assertThat(detail.at("/learned/0/neighbour/series").asText()).isEqualTo("town-03");
        assertThat(fixture.get(TOWNS + "/forecasts.csv?series=" + MARKUP).body().lines())
                .hasSize(3)
                .startsWith(
                        "series,origin,horizon,time,q0.1,q0.5,q0.9",
                        "\"'=<img src=x onerror=alert(1)>/\"\"a,b\"\"&c=%\",2024-03-10,1,2024-03-11,0.0,0.0,99.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/api/panels/town | 404 | did you mean \"towns\"",
                "/api/panels/towns/detail?series=none | 404 | has no series",
                "/api/panels/towns/detail | 400 | say which series",
                "/api/panels?limit=0 | 400 | limit",
                "/api/panels?offset=x | 400 | offset",
                "/api/panels/towns/series?order=up | 400 | rise",
                "/api/panels/towns/timeline?grouping=size | 400 | which has groups, half",
                "/api/alerts?kinds=silent | 400 | this path takes panel, kind",
                "/api/alerts/events?kind=parity | 400 | error-parity",
                "/web/console/absent.js | 404 | no such file"
            })
    void aMistakeIsExplained(String path, int status, String words) {
        HttpResponse<String> response = fixture.get(path);

        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(ConsoleFixture.parse(response.body()).get("error").asText()).contains(words);
    }

    @Test
    void theOpenApiFileDescribesEveryPathParameterAndField() throws IOException {
        JsonNode description =
                new YAMLMapper().readTree(fixture.get("/api/openapi.yaml").body());
        // So that a field which the file lacks is an error too.
        description.at("/components/schemas").properties().stream()
                .filter(schema -> schema.getValue().has("properties"))
                .forEach(schema -> ((ObjectNode) schema.getValue()).put("additionalProperties", false));

        assertThat(description.get("paths").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Api.ROUTES.stream(),
                                Api.WRITES.values().stream().flatMap(List::stream))
                        .map(Api.Route::path)
                        .toList());
        Api.WRITES.forEach((method, routes) -> assertThat(routes)
                .allMatch(route -> description
                        .get("paths")
                        .get(route.path())
                        .has(method.name().toLowerCase(Locale.ROOT))));
        for (Api.Route route : Api.ROUTES) {
            JsonNode operation = description.get("paths").get(route.path()).get("get");
            assertThat(operation.path("parameters").findValuesAsText("$ref").stream()
                            .map(reference -> description.at(reference.substring(1)))
                            .filter(parameter -> parameter.get("in").asText().equals("query"))
                            .map(parameter -> parameter.get("name").asText()))
                    .as(route.path())
                    .containsExactlyInAnyOrderElementsOf(route.parameters());
            if (operation.at("/responses/200/content/application~1json/schema") instanceof ObjectNode schema) {
                String path = route.path()
                        .replace("{panel}", "towns")
                        .replace("detail", "detail?series=town-01")
                        .replace("past", "past?at=2024-03-08");
                JsonNode answer = fixture.json(path);
                assertThat(answer.path("total").asInt(1)).as(path).isPositive();
                assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                                .getSchema(
                                        schema.deepCopy().<ObjectNode>set("components", description.get("components")))
                                .validate(answer))
                        .as(path)
                        .isEmpty();
            }
        }
    }

    @Test
    void aListenerGetsWhatIsFiringThenTheNewsAndCanResume() throws Exception {
        PanelId id = fixture.editor
                .apply(Panel.of("name=heard", "step=1d"), Catalog.EMPTY)
                .id();
        fixture.send(
                id,
                silence("a", Alert.Status.FIRING),
                ConsoleFixture.alert(Alert.Kind.THRESHOLD, "other", null, Alert.Status.FIRING));
        ConsoleFixture.soon()
                .until(() ->
                        fixture.json("/api/alerts?panel=heard").get("total").asInt() == 2);

        String mark;
        try (Stream<String> lines = listen("none")) {
            Iterator<String> events = lines.iterator();
            assertThat(upTo("id: ", events))
                    .contains("event: reset", "event: firing")
                    .noneMatch(line -> line.contains("other"));
            fixture.send(id, silence("a", Alert.Status.RESOLVED));
            upTo("event: resolved", events);
            List<String> rest = upTo("id: ", events);
            mark = rest.get(rest.size() - 1).substring("id: ".length());
        }
        fixture.send(id, silence("b\nevent: reset", Alert.Status.FIRING));

        try (Stream<String> lines = listen(mark)) {
            assertThat(upTo("event: firing", lines.iterator())).doesNotContain("event: reset", "event: resolved");
        }
        assertThat(fixture.json("/api/alerts?panel=heard&status=resolved").findValuesAsText("id"))
                .containsExactly("a");
    }

    @Test
    void aPanelIsFollowedLiveAndItsGaugesGoWithIt() {
        try (ConsoleFixture own = new ConsoleFixture()) {
            own.start(Optional.empty());
            DefinedPanel towns = Towns.publish(own);
            Towns.forecast(own, towns, Towns.LAST_STEP, 4);

            ConsoleFixture.soon()
                    .until(() -> own.json(TOWNS).at("/outlook/medians/1").asDouble() == 46);
            ConsoleFixture.soon()
                    .untilAsserted(() -> assertThat(own.get("/metrics").body())
                            .contains(
                                    "faircast_model_age_steps{panel=\"towns\"} 3.0",
                                    "faircast_alerts_firing{group=\"<b>east</b>\",kind=\"error-parity\",panel=\"towns\",severity=\"warning\"} 1.0",
                                    "faircast_alerts_firing{group=\"\",kind=\"threshold\",panel=\"towns\",severity=\"critical\"} 1.0")
                            .doesNotContain("onerror"));

            own.editor.delete("towns");
            assertThat(own.get("/metrics").body()).doesNotContain("towns");

            own.editor.apply(Towns.PANEL, Catalog.EMPTY);
            assertThat(own.json(TOWNS + "/series").get("total").asInt()).isZero();
            assertThat(own.json("/api/alerts").get("total").asInt()).isZero();
        }
    }

    @Test
    void aPanelWithRulesThatCannotBeUsedHidesNoOther() {
        PanelDefinition definition =
                new PanelDefinition("odd", 1L, 1, Map.of("step", List.of("1d"), "audit.window", List.of("0")), 0L, 0);
        byte[] value = fixture.cluster
                .wire()
                .codec(Topic.PANELS, PanelDefinition.class)
                .encode(definition);
        fixture.send(Topic.PANELS, List.of(new Keyed("odd", value)));
        fixture.panels.catchUp();

        assertThat(fixture.json("/api/panels/odd").at("/audit/window").asInt()).isEqualTo(28);
        assertThat(fixture.get("/metrics").body())
                .contains("faircast_panel_error_parity_tolerance{panel=\"towns\"} 0.25");
    }

    private static Alert silence(String id, Alert.Status status) {
        return ConsoleFixture.alert(Alert.Kind.SILENT, id, null, status);
    }

    private static Stream<String> listen(String lastEventId) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(fixture.address("/api/alerts/events?panel=heard&kind=silent"))
                .header("Last-Event-ID", lastEventId)
                .build();
        // A mark comes every ten seconds, so the limit ends a wait for a line that never comes.
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofLines())
                .body()
                .limit(100);
    }

    private static List<String> upTo(String start, Iterator<String> lines) {
        List<String> read = new ArrayList<>();
        do {
            read.add(lines.next());
        } while (!read.get(read.size() - 1).startsWith(start));
        return read;
    }
}
