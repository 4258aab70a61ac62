package faircast.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import faircast.console.live.AlertFilter;
import faircast.console.webhook.Route;
import faircast.console.webhook.format.Format;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.alerts.Alert;
import faircast.kafka.wire.PanelId;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Broker.class)
class WebhookTest {
    private static final AlertFilter ALL = new AlertFilter(Set.of(), Set.of(), Set.of(), Set.of());

    private final List<Posted> posts = new CopyOnWriteArrayList<>();
    private volatile ToIntFunction<JsonNode> answer = body -> 200;
    private HttpServer endpoint;
    private ConsoleFixture console;
    private PanelId panel;

    private record Posted(JsonNode body, String alertId, String authorization, int status) {}

    @BeforeEach
    void start() throws IOException {
        endpoint = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        endpoint.createContext("/", this::receive);
        endpoint.start();
        console = new ConsoleFixture();
        panel = console.editor
                .apply(Panel.of("name=p", "step=1d"), Catalog.EMPTY)
                .id();
    }

    @AfterEach
    void stop() {
        console.close();
        endpoint.stop(0);
    }

    @Test
    void anEndpointThatIsDownHoldsUpNothingAndMissesNothingAcrossARestart() {
        answer = body -> 503;
        console.start(target(ALL));
        console.send(panel, parity("é <a>\n", "g", Alert.Status.FIRING), parity("é <a>\n", "g", Alert.Status.RESOLVED));

        ConsoleFixture.soon()
                .until(() -> posts.size() >= 2
                        && console.json("/api/alerts?status=resolved")
                                        .get("total")
                                        .asInt()
                                == 1);
        assertThat(console.get("/health/ready").statusCode()).isEqualTo(200);
        assertThat(console.get("/api/status").body())
                .contains("it answered HTTP 503")
                .doesNotContain("secret");

        console.stop();
        answer = body -> 200;
        console.start(target(ALL));
        ConsoleFixture.soon().until(() -> taken("status").equals(List.of("firing", "resolved")));

        Posted first = posts.get(0);
        assertThat(taken("delivery"))
                .doesNotHaveDuplicates()
                .startsWith(first.body().get("delivery").asText());
        assertThat(first.alertId()).isEqualTo("p/%C3%A9%20%3Ca%3E%0A");
        assertThat(first.authorization()).isEqualTo("Bearer secret-token");
        assertThat(first.body().get("text").asText()).startsWith("[warning] p: About é &lt;a&gt;");

        console.stop();
        console.send(panel, parity("later", "g", Alert.Status.FIRING));
        console.start(target(ALL));
        ConsoleFixture.soon().until(() -> taken("id").contains("later"));
        assertThat(taken("id")).hasSize(3);
    }

    @Test
    void onlyWhatPassesTheFilterIsPostedAndARefusedAlertIsGivenUp() {
        answer = body -> body.get("id").asText().equals("refused") ? 422 : 204;
        PanelId other = console.editor
                .apply(Panel.of("name=q", "step=1d"), Catalog.EMPTY)
                .id();
        console.send(other, parity("other-panel", "g", Alert.Status.FIRING));
        console.send(
                panel,
                ConsoleFixture.alert(Alert.Kind.SILENT, "other-kind", "g", Alert.Status.FIRING),
                parity("other-group", "h", Alert.Status.FIRING),
                parity("no-group", null, Alert.Status.FIRING),
                parity("refused", "g", Alert.Status.FIRING));
        // Enough for each partition to have some after the alerts that must not be posted, which shows that those were
        // read.
        List<String> wanted = IntStream.range(0, 8).mapToObj(i -> "wanted-" + i).toList();
        wanted.forEach(id -> console.send(panel, parity(id, "g", Alert.Status.FIRING)));
        console.start(target(new AlertFilter(Set.of("p"), Set.of("error-parity"), Set.of("g"), Set.of())));

        ConsoleFixture.soon()
                .until(() -> console.json("/api/status")
                        .get("webhook")
                        .toString()
                        .equals("{\"delivered\":8,\"dropped\":1,\"problem\":null}"));
        assertThat(taken("id")).containsExactlyInAnyOrderElementsOf(wanted);
        assertThat(posts).hasSize(8 + 3);
    }

    private Optional<Route> target(AlertFilter filter) {
        URI address = URI.create("http://127.0.0.1:" + endpoint.getAddress().getPort() + "/secret-path");
        return Optional.of(
                new Route("default", address, Optional.of("secret-token"), Format.JSON, filter, Set.of(), false));
    }

    private static Alert parity(String id, String group, Alert.Status status) {
        return ConsoleFixture.alert(Alert.Kind.ERROR_PARITY, id, group, status);
    }

    private List<String> taken(String field) {
        return posts.stream()
                .filter(post -> post.status() < 300)
                .map(post -> post.body().get(field).asText())
                .toList();
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode body =
                    ConsoleFixture.parse(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            int status = answer.applyAsInt(body);
            posts.add(new Posted(
                    body,
                    exchange.getRequestHeaders().getFirst("Faircast-Alert-Id"),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    status));
            exchange.sendResponseHeaders(status, -1);
        }
    }
}
