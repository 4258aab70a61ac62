package faircast.cli;

import static faircast.cli.RunningServer.SOON;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.kafka.cluster.Cluster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a topic of the user's own to its forecasts, by the commands alone. */
class OwnTopicTest {
    private static final long START = 1_339_081_500;

    @TempDir
    private static Path directory;

    private static RunningServer server;

    @BeforeAll
    static void serve() {
        server = new RunningServer(directory.resolve("data"), Optional.empty(), "forecaster", "console");
    }

    @AfterAll
    static void stop() throws InterruptedException {
        server.close();
    }

    /** Three detectors over five steps, of which the last lacks the third. */
    private static void write(String topic) {
        try (Cluster cluster = server.connect();
                Producer<byte[], byte[]> producer = cluster.producer()) {
            for (int i = 0; i < 14; i++) {
                String json = "{\"detector_id\":\"d%d\",\"ts\":%d,\"speed\":%d}"
                        .formatted(i % 3, START + 300L * (i / 3), 50 + i);
                producer.send(new ProducerRecord<>(topic, json.getBytes(StandardCharsets.UTF_8)));
            }
        }
    }

    @Test
    void aWrongSourceIsSeenMendedFromInspectAndSentAgain() throws IOException {
        Path series = Files.writeString(directory.resolve("sensors.csv"), "series,name\nd0,Zero\nd1,One\nd2,Two\n");
        Path wrong = Files.writeString(directory.resolve("wrong.yaml"), """
                name: detectors
                step: 5m
                series: sensors.csv
                source: {topic: detectors, series: detector_id, time: ts, value: speed}
                """);
        assertThat(server.ok("panel", "apply", wrong.toString())).contains("created the topic detectors");
        write("detectors");
        SOON.until(() -> server.ok("status").contains("14 rejected"));
        assertThat(server.ok("panel", "apply", wrong.toString())).contains("14 are rejected", "set source.time-unit");

        String right = directory.resolve("right.yaml").toString();
        server.ok("inspect", "--topic=detectors", "--out=" + right, "--set=series=" + series, "--set=idle-timeout=1h");
        assertThat(server.ok("panel", "apply", right)).contains("its newest 14 records give 14 readings");
        assertThat(server.ok("rejects", "resend")).contains("sent again: 14");

        SOON.untilAsserted(() -> assertThat(server.ok("status", "detectors"))
                .contains(
                        "forecaster: running",
                        "closed up to 2012-06-07T15:20:00",
                        "reported by 2 of 3 series; owed by d2 (Two)")
                .containsPattern("closes: at about .* \\(in \\d\\d minutes\\)"));
        assertThat(SOON.ignoreExceptions()
                        .until(
                                () -> server.get("/api/panels/detectors/past.csv?at=2012-06-07T15:15&series=d1"),
                                csv -> csv.contains(",60,")))
                .containsPattern("d1,2012-06-07T15:15:00[^,]*,1,2012-06-07T15:20:00.*,60,2012-06-07T15:15:00[^,]*,\n");
    }

    @Test
    void mistakesAreRefusedBeforeAnythingIsApplied() {
        assertThat(server.run("inspect").err()).contains("give a FILE to inspect, or --topic NAME");
        assertThat(server.run("inspect", "--topic=faircast.forecast").err())
                .contains("did you mean faircast.forecasts?");
        assertThat(server.run(
                                "panel",
                                "apply",
                                "--set=name=loop",
                                "--set=step=1d",
                                "--set=source.topic=faircast.observations",
                                "--set=source.series=series",
                                "--set=source.time=time",
                                "--set=source.value=value")
                        .err())
                .contains("must not be a topic that the source itself writes to");
        assertThat(server.ok("panel", "list")).doesNotContain("loop");
    }
}
