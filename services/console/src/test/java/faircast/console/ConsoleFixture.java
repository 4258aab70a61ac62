package faircast.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.console.port.Access;
import faircast.console.port.HttpServer;
import faircast.console.webhook.Route;
import faircast.fairness.Severity;
import faircast.fairness.alerts.Alert;
import faircast.kafka.audit.AlertCodec;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.awaitility.core.ConditionFactory;

/** A console on a real broker, with topics of its own, to which the test writes what the other services would. */
final class ConsoleFixture implements AutoCloseable {
    private static final AtomicInteger PREFIXES = new AtomicInteger();
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    final Cluster cluster;
    final Panels panels;
    final PanelEditor editor;
    private final Producer<byte[], byte[]> producer;
    volatile List<String> warnings = List.of();
    private HttpServer server;
    private Service console;

    ConsoleFixture() {
        this(Map.of());
    }

    ConsoleFixture(Map<String, String> clientProperties) {
        this(new Connection(
                Broker.embedded.bootstrap(),
                Broker.embedded.registry(),
                "test" + PREFIXES.incrementAndGet() + ".",
                clientProperties,
                2,
                Optional.empty()));
    }

    /** With another fixture's connection, it is a second console of that installation. */
    ConsoleFixture(Connection connection) {
        cluster = Cluster.connect(connection);
        panels = Panels.follow(cluster);
        editor = new PanelEditor(cluster, panels);
        producer = cluster.producer();
    }

    void start(Optional<Route> webhook) {
        start(webhook.stream().toList());
    }

    void start(List<Route> routes) {
        server = HttpServer.start(Access.LOOPBACK, 0);
        console = Console.start(server, cluster, panels, Towns.models(), routes, () -> warnings);
        server.watch(Map.of("console", console));
    }

    void stop() {
        if (server != null) {
            console.close();
            server.close();
            server = null;
        }
    }

    void send(Topic topic, List<Keyed> records) {
        records.forEach(record -> producer.send(cluster.record(topic, record)));
        producer.flush();
    }

    void send(PanelId panel, Alert... alerts) {
        AlertCodec codec = new AlertCodec(cluster.wire());
        send(
                Topic.ALERTS,
                Stream.of(alerts).map(alert -> codec.encode(panel, alert)).toList());
    }

    static Alert alert(Alert.Kind kind, String id, String group, Alert.Status status) {
        return new Alert(
                "",
                id,
                kind,
                status,
                Severity.WARNING,
                Optional.empty(),
                Optional.ofNullable(group),
                0,
                0,
                "About " + id,
                new TreeMap<>(Map.of("aer", 2.0)));
    }

    URI address(String path) {
        return server.address().resolve(path);
    }

    HttpResponse<String> get(String path) {
        return HTTP.sendAsync(HttpRequest.newBuilder(address(path)).build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** Single quotes in the body stand for double ones. */
    HttpResponse<String> write(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(address(path))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    }

    JsonNode post(String path, String body) {
        HttpResponse<String> response = write("POST", path, body);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return parse(response.body());
    }

    JsonNode json(String path) {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return parse(response.body());
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ConditionFactory soon() {
        return await().atMost(Duration.ofMinutes(2)).pollInSameThread();
    }

    @Override
    public void close() {
        stop();
        producer.close();
        panels.close();
        cluster.close();
    }
}
