package faircast.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import faircast.Forecast;
import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.embedded.EmbeddedCluster;
import faircast.fairness.report.Report;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.feed.Sender;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples of the manual's page on using Faircast as a library. */
class LibraryTest {
    private static final List<String> SHOPS = List.of("north", "south");

    @ParameterizedTest
    @ValueSource(strings = {"InMemory", "InYourApplication", "DampedDrift", "WithYourModel"})
    void thePageShowsTheExampleAsItIsCompiled(String name) throws IOException {
        String source = Files.readString(Path.of("src/test/java/faircast/example", name + ".java"));
        assertThat(Files.readString(Path.of("../../docs/library.md")))
                .contains(source.substring(source.indexOf("final class")));
    }

    @Test
    void theEngineAndTheAuditRunInMemory() {
        List<Report> reports = new ArrayList<>();
        InMemory example = new InMemory(reports::add, alert -> {});
        for (int day = 0; day < 60; day++) {
            assertThat(example.closeDay(Duration.ofDays(day).toMillis(), SHOPS, new double[] {0, 40}))
                    .extracting(forecast -> forecast.at(7, 3))
                    .containsExactly(0f, 40f);
        }
        assertThat(reports).isNotEmpty().allMatch(report -> report.series() == 2);
    }

    @Test
    void bothTopologiesRunBesideAnother(@TempDir Path directory) {
        MeterRegistry meters = new SimpleMeterRegistry();
        List<Forecast> seen = new CopyOnWriteArrayList<>();
        try (EmbeddedCluster kafka = EmbeddedCluster.start(directory.resolve("kafka"));
                Cluster cluster = Cluster.connect(
                        Connection.to(kafka.bootstrap(), kafka.registry()).withPartitions(1));
                Panels panels = Panels.follow(cluster)) {
            List<Service> services = InYourApplication.start(cluster, panels, meters, directory.resolve("state"));
            StreamsBuilder builder = new StreamsBuilder();
            InYourApplication.forecasts(cluster, builder).foreach((key, forecast) -> seen.add(forecast));
            Map<String, String> own = Map.of(
                    "application.id",
                    "own",
                    "isolation.level",
                    "read_committed",
                    "state.dir",
                    directory.resolve("own").toString());
            try (KafkaStreams streams =
                    new KafkaStreams(builder.build(), cluster.connection().clientProperties(own))) {
                streams.start();
                sendSixDays(cluster, panels.require("shops").panel());
                await().atMost(Duration.ofMinutes(2))
                        .until(() -> seen.size() == 12
                                && meters.find("faircast.panel.mae").gauge() != null);
            } finally {
                services.forEach(Service::close);
            }
        }
        assertThat(seen).extracting(Forecast::getSeries).containsOnly("north", "south");
    }

    private static void sendSixDays(Cluster cluster, Panel panel) {
        try (Sender sender = new Sender(cluster)) {
            for (int day = 0; day < 6; day++) {
                sender.send(panel, new Frame(19_000 + day, SHOPS, new double[] {day, 40}));
            }
        }
    }
}
