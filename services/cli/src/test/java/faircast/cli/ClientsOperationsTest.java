package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.embedded.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Clients that others wrote, against the embedded pair: the JavaScript examples, whose packages must be installed, and kcat. */
class ClientsOperationsTest {
    private static final Path EXAMPLES = Processes.ROOT.resolve("examples/javascript");

    @TempDir
    private Path directory;

    @Test
    void confluentsSerdesAndKcatProduceAndWhatComesOutIsDecoded() throws Exception {
        int kafka = Loopback.freePort();
        int registry = Loopback.freePort();
        int port = Loopback.freePort();
        String bootstrap = Loopback.HOST + ":" + kafka;
        Map<String, String> addresses = Map.of(
                "FAIRCAST_BOOTSTRAP", bootstrap, "FAIRCAST_REGISTRY", "http://" + Loopback.HOST + ":" + registry);
        try (Processes processes = new Processes(directory)) {
            processes.container(
                    "server",
                    List.of("serve", "--port=" + port, "--kafka-port=" + kafka, "--registry-port=" + registry),
                    Map.of(),
                    Map.of());
            awaitLine(processes, "server", "is ready");
            Operator.send(
                    List.of("--bootstrap=" + bootstrap, "--registry=" + addresses.get("FAIRCAST_REGISTRY")), directory);
            Operator.awaitResults(port, processes::requireNoneFailed);
            processes.start("forecasts", List.of("node", EXAMPLES + "/forecasts.js", "falling"), addresses);
            processes.start("alerts", List.of("node", EXAMPLES + "/alerts.js", "falling"), addresses);
            awaitLine(processes, "alerts", "firing threshold/low/north: Series north is");

            // A year's forecast reaches three years on.
            processes.start("plain", shell("echo north,2018,11 | node \"$0/produce.js\" falling"), addresses);
            awaitLine(processes, "forecasts", "north at 2021-01-01T00:00:00.000Z: ");
            processes.start("evolved", shell("echo north,2019,12 | node \"$0/produce.js\" falling survey"), addresses);
            awaitLine(processes, "forecasts", "north at 2022-01-01T00:00:00.000Z: ");
            processes.start("kcat", shell("""
                    echo 'falling/north|{"panel":"falling","series":"north","time":"2020","value":13}' |
                      kcat -P -b "$FAIRCAST_BOOTSTRAP" -t faircast.observations -K '|' -X partitioner=murmur2_random"""), addresses);
            awaitLine(processes, "forecasts", "north at 2023-01-01T00:00:00.000Z: ");
            produceWithGuidsInHeaders(processes, addresses);

            Operator.SOON.untilAsserted(
                    () -> assertThat(Operator.get(port, "/api/panels/falling/detail?series=north&steps=5")
                                    .body())
                            .contains("[11.0,12.0,13.0,14.0,15.0]"));
            assertThat(Operator.get(registry, "/subjects/faircast.observations-value/versions/2")
                            .body())
                    .contains("source");
            sendWithAMisspeltRegistrySetting(processes, addresses);
        }
    }

    private static void produceWithGuidsInHeaders(Processes processes, Map<String, String> addresses)
            throws IOException {
        processes.start("guids", shell("""
                export SCHEMA_ID=header
                echo north,2021,14 | node "$0/produce.js" falling &&
                  echo north,2022,15 | node "$0/produce.js" falling survey &&
                  kcat -C -e -q -b "$FAIRCAST_BOOTSTRAP" -t faircast.observations -f '%h\\n' | grep -ac __value_schema_id"""), addresses);
        awaitLine(processes, "guids", "sent 1\nsent 1\n2\n");
        awaitLine(processes, "forecasts", "north at 2025-01-01T00:00:00.000Z: ");
    }

    /** In a process of its own, since the warning goes through the log. */
    private void sendWithAMisspeltRegistrySetting(Processes processes, Map<String, String> addresses)
            throws IOException {
        Files.writeString(directory.resolve("client.properties"), "basic.auth.userinfo=ann:sesame\n");
        processes.faircast(
                "send",
                "send",
                "falling.csv",
                "--panel=falling.yaml",
                "--client-properties=client.properties",
                "--bootstrap=" + addresses.get("FAIRCAST_BOOTSTRAP"),
                "--registry=" + addresses.get("FAIRCAST_REGISTRY"));
        awaitLine(processes, "send", "falling: sent");
        assertThat(processes.log("send"))
                .containsOnlyOnce(
                        "basic.auth.userinfo has no effect: it is unknown; did you mean \"basic.auth.user.info\"?")
                .doesNotContain("sesame");
    }

    private static List<String> shell(String line) {
        return List.of("sh", "-c", line, EXAMPLES.toString());
    }

    private static void awaitLine(Processes processes, String name, String words) {
        Operator.SOON.untilAsserted(() -> {
            processes.requireNoneFailed();
            assertThat(processes.log(name)).contains(words);
        });
    }
}
