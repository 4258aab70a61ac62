package faircast.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import faircast.console.webhook.Route;
import faircast.console.webhook.format.Format;
import faircast.embedded.Loopback;
import faircast.kafka.wire.PanelId;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A route to a real Alertmanager, which is {@code prometheus-alertmanager} on the PATH. It runs with {@code -Poperations}. */
@ExtendWith(Broker.class)
class AlertmanagerOperationsTest {
    private final String address = Loopback.HOST + ":" + Loopback.freePort();
    private final ConsoleFixture console = new ConsoleFixture();

    @TempDir
    Path directory;

    private Process alertmanager;

    @AfterEach
    void stop() throws InterruptedException {
        console.close();
        alertmanager.destroyForcibly().waitFor();
    }

    @Test
    void anIncidentIsOneAlertThatComesBackAfterAlertmanagerHasLostItAndThenResolves() throws Exception {
        List<Route> routes = List.of(Receiver.route(Format.ALERTMANAGER, URI.create("http://" + address)));
        PanelId road = console.editor.apply(Road.PANEL, Road.CATALOG).id();
        startAlertmanager();
        console.send(road, Road.fired(1, 0), Road.fired(2, 0));
        console.start(routes);
        JsonNode alert = awaitAlerts(alerts -> alerts.size() == 1).get(0);
        assertThat(alert.at("/annotations/summary").asText()).contains("jam at 2 linked series", "2012-06-07 08:00");
        assertThat(alert.at("/labels/rule").asText()).isEqualTo("jam");
        assertThat(alert.at("/status/state").asText()).isIn("active", "unprocessed");
        assertThat(alert.get("generatorURL").asText()).startsWith(console.address("/") + "#/panels/road/alerts");

        console.post("/api/panels/road/acknowledgements", "{'id': 'threshold/jam/s2', 'by': 'Ana'}");
        assertThat(awaitAlerts(alerts -> alerts.findValue("acknowledged_by") != null))
                .hasSize(1);

        // A console reminds it as soon as it starts, which spares the minute until the next time.
        console.stop();
        alertmanager.destroyForcibly().waitFor();
        startAlertmanager();
        assertThat(awaitAlerts(alerts -> true)).isEmpty();
        console.start(routes);
        assertThat(awaitAlerts(alerts -> alerts.size() == 1).get(0).get("fingerprint"))
                .isEqualTo(alert.get("fingerprint"));

        console.send(road, Road.resolved(1, 0, 3), Road.resolved(2, 0, 4));
        awaitAlerts(JsonNode::isEmpty);
    }

    private void startAlertmanager() throws IOException {
        Path config = Files.writeString(
                directory.resolve("alertmanager.yml"), "route: {receiver: nobody}\nreceivers: [{name: nobody}]\n");
        alertmanager = new ProcessBuilder(
                        "prometheus-alertmanager",
                        "--config.file=" + config,
                        "--storage.path=" + directory.resolve("data"),
                        "--web.listen-address=" + address,
                        "--cluster.listen-address=")
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("log").toFile())
                .start();
    }

    private JsonNode awaitAlerts(Predicate<JsonNode> condition) {
        return ConsoleFixture.soon()
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(this::alerts, condition);
    }

    private JsonNode alerts() throws IOException {
        if (!alertmanager.isAlive()) {
            throw new IllegalStateException(Files.readString(directory.resolve("log")));
        }
        try (InputStream in =
                URI.create("http://" + address + "/api/v2/alerts").toURL().openStream()) {
            return ConsoleFixture.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }
}
