package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.Observation;
import faircast.Reject;
import faircast.core.history.Dataset;
import faircast.core.simulation.Enrollment;
import faircast.core.simulation.Scenario;
import faircast.embedded.EmbeddedBroker;
import faircast.embedded.EmbeddedRegistry;
import faircast.forecaster.ingest.PendingRecords;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.service.Service;
import faircast.kafka.wire.Keyed;
import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The forecaster on a real broker. These tests mostly wait for the broker, so they wait together. */
@Execution(ExecutionMode.CONCURRENT)
class BrokerTest {
    private static EmbeddedRegistry registry;
    private static EmbeddedBroker broker;

    @TempDir
    private Path state;

    @BeforeAll
    static void startBroker(@TempDir Path directory) {
        registry = EmbeddedRegistry.start(directory.resolve("registry"), 0);
        broker = EmbeddedBroker.start(directory.resolve("kafka"), 0);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
        registry.close();
    }

    private static Installation install(String prefix, int partitions) {
        // The shortest session that a broker allows, since an instance that stops keeps its tasks until that ends.
        Map<String, String> properties = Map.of("session.timeout.ms", "6000", "heartbeat.interval.ms", "500");
        return new Installation(new Connection(
                broker.bootstrap(), registry.address(), prefix, properties, partitions, Optional.empty()));
    }

    private static List<Data.Cell> part(Dataset data, int from, int to) {
        return Data.cells(data.between(data.firstStep() + from, data.firstStep() + to));
    }

    @Test
    void badRecordsEachGiveOneRejectAndTheForecastsAreTheEnginesOwn() {
        Dataset data = Data.with(
                Enrollment.simulate(Scenario.of(24, 14, 0)),
                "model=top-down",
                "hierarchy.aggregation=fair",
                "hierarchy.mu=5",
                "hierarchy.max-size=5");
        String json = "{\"panel\":\"%s\",\"series\":\"a\",\"time\":\"%s\",\"value\":%s}";
        String panel = data.panel().name();
        try (Installation kafka = install("rejects.", 3)) {
            kafka.start("one", state);
            Stream.of(
                            "garbage",
                            json.formatted("nowhere", "2020-01-01", 1),
                            json.formatted(panel, "2020-01-01", "NaN"),
                            json.formatted(panel, Instant.now().plusSeconds(100L * 365 * 86_400), 1))
                    .forEach(text -> kafka.send(0, new Keyed("key", text.getBytes(StandardCharsets.UTF_8))));
            kafka.send(data, Data.cells(data));
            kafka.apply(data);
            List<String> expected = Data.expected(data);
            assertThat(kafka.readForecasts(expected.size())).isEqualTo(expected);

            kafka.skip(PendingRecords.MAX_WAIT);
            kafka.readUntil(() -> kafka.rejects.size() >= 4);
            assertThat(kafka.rejects)
                    .extracting(Reject::getReason)
                    .containsExactlyInAnyOrder("unreadable", "unknown-panel", "invalid-value", "future-time");
        }
    }

    @Test
    void changelogsKeepTombstonesForLongerThanLocalStateIsTrusted() throws Exception {
        try (Installation kafka = install("tombstones.", 1);
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrap()))) {
            Service forecaster = kafka.start("one", state);
            kafka.readUntil(forecaster::isReady);
            var changelog = new ConfigResource(ConfigResource.Type.TOPIC, "tombstones.forecaster-waiting-changelog");

            Config config =
                    admin.describeConfigs(List.of(changelog)).all().get().get(changelog);

            assertThat(Duration.ofMillis(
                            Long.parseLong(config.get("delete.retention.ms").value())))
                    .hasDays(8);
        }
    }

    @Test
    void aBacklogWithADeadSensorWaitsForAPartitionThatIsHeldBackForLessThanThirtySeconds() {
        Dataset data = Data.roads(12, 1_000);
        List<Data.Cell> cells = new ArrayList<>(Data.cells(data));
        cells.removeIf(cell -> cell.position() == 5 && cell.step() > data.firstStep() + 300);
        List<String> expected = Simulation.of(1, data).send(cells).run().lines();
        try (Installation kafka = install("held.", 4)) {
            kafka.apply(data);
            kafka.readUntil(kafka.start("one", state)::isReady);
            kafka.send(
                    data,
                    cells.stream().filter(cell -> cell.position() % 4 != 1).toList());
            kafka.skipIdle(Duration.ofSeconds(15));
            kafka.send(
                    data,
                    cells.stream().filter(cell -> cell.position() % 4 == 1).toList());
            assertThat(kafka.readForecasts(expected.size())).isEqualTo(expected);
        }
    }

    @Test
    void anOpenStepOutlastsALostStateDirectoryAndClosesWhenTheShardIsIdle() {
        Dataset data = Data.roads(6, 41, "idle-timeout=1h");
        List<Data.Cell> cells = Data.cells(data).subList(0, 6 * 41 - 1);
        List<String> expected =
                Simulation.of(1, data).send(cells).waitSeconds(3_600).lines();
        try (Installation kafka = install("lost.", 2)) {
            kafka.apply(data);
            kafka.send(data, cells);
            Service first = kafka.start("one", state.resolve("lost"));
            kafka.readForecasts(6 * 40);
            kafka.stop(first);
            kafka.readUntil(kafka.start("one", state.resolve("new"))::isReady);
            kafka.skipIdle(Duration.ofHours(1));
            assertThat(kafka.readForecasts(6 * 41)).isEqualTo(expected);
        }
    }

    @Test
    void aStepClosesOnceAllInputHasBeenReadAndTheIdleTimeoutHasPassed() {
        Dataset data = Data.roads(6, 5, "idle-timeout=1s");
        try (Installation kafka = install("idle.", 1)) {
            kafka.apply(data);
            kafka.send(data, Data.cells(data).subList(0, 6 * 5 - 1));
            kafka.start("one", state);

            assertThat(kafka.readForecasts(6 * 5)).hasSize(6 * 5);
        }
    }

    @Test
    void aSecondInstanceJoinsAndLeavesAndNothingChanges() {
        Dataset data = Data.roads(24, 300, "shards=6");
        try (Installation kafka = install("two.", 4)) {
            kafka.apply(data);
            kafka.start("one", state.resolve("one"));
            kafka.send(data, part(data, 0, 99));
            kafka.readForecasts(24 * 50);
            Service second = kafka.start("two", state.resolve("two"));
            kafka.send(data, part(data, 100, 149));
            kafka.readUntil(second::isReady);
            kafka.send(data, part(data, 150, 199));
            kafka.readForecasts(24 * 160);
            kafka.stop(second);
            kafka.send(data, part(data, 200, 299));
            assertThat(kafka.readForecasts(24 * 300)).isEqualTo(Data.expected(data));
        }
    }

    @Test
    void aRecordWithANewSchemaWaitsOutARegistryThatIsDownForLongerThanAnyTimeout() {
        Dataset data = Data.roads(6, 20);
        EmbeddedRegistry own = EmbeddedRegistry.start(state.resolve("registry"), 0);
        Connection connection = Connection.to(broker.bootstrap(), own.address()).withPrefix("outage.");
        try (Installation kafka = new Installation(connection.withPartitions(2))) {
            kafka.apply(data);
            kafka.start("one", state.resolve("state"));
            Keyed unseen = inAnotherSchema(
                    part(data, 10, 10).get(0).encode(data.panel(), kafka.codecs.observations()), connection);
            own.close();

            kafka.send(data, part(data, 0, 9));
            kafka.send(0, unseen);
            kafka.send(data, part(data, 10, 19).subList(1, 60));
            kafka.readForecasts(6 * 10);
            kafka.skip(Duration.ofDays(1));
            await().during(Duration.ofSeconds(2))
                    .until(() -> kafka.readForecasts(0).size() == 6 * 10);
            own = EmbeddedRegistry.start(
                    state.resolve("registry"), connection.registry().getPort());

            assertThat(kafka.readForecasts(6 * 20)).isEqualTo(Data.expected(data));
            assertThat(kafka.rejects).isEmpty();
        } finally {
            own.close();
        }
    }

    @Test
    void recordsWithAGuidInTheirHeaderAreForecastWhenTheirRejectsAreSentAgain() throws Exception {
        Dataset data = Data.roads(3, 5);
        try (Installation kafka = install("guid.", 1)) {
            URL latest = registry.address()
                    .resolve("/subjects/guid.observations-value/versions/latest")
                    .toURL();
            UUID guid;
            try (InputStream answer = latest.openStream()) {
                guid = UUID.fromString(
                        new ObjectMapper().readTree(answer).path("guid").asText());
            }
            Data.cells(data)
                    .forEach(cell -> kafka.send(
                            0, HeaderFramed.of(cell.encode(data.panel(), kafka.codecs.observations()), guid)));
            kafka.start("one", state);
            kafka.readUntil(() -> {
                kafka.skip(PendingRecords.MAX_WAIT);
                return kafka.rejects.size() == 15;
            });
            assertThat(kafka.rejects).extracting(Reject::getReason).containsOnly("unknown-panel");

            kafka.apply(data);

            assertThat(kafka.resendRejects()).isEqualTo(15);
            assertThat(kafka.readForecasts(15)).isEqualTo(Data.expected(data));
        }
    }

    /** The same observation from a producer whose schema differs in its description alone. */
    static Keyed inAnotherSchema(Keyed record, Connection connection) {
        String text = Observation.getClassSchema().toString().replaceFirst("\"doc\":\"", "$0Ours. ");
        try (Cluster producers = Cluster.connect(connection)) {
            int id = producers.wire().registry().idOf("theirs-value", new Schema.Parser().parse(text));
            ByteBuffer.wrap(record.value()).putInt(1, id);
            return record;
        }
    }

    @Test
    void aBrokerRestartLosesAndDoublesNothing() {
        Dataset data = Data.roads(24, 600);
        EmbeddedBroker own = EmbeddedBroker.start(state.resolve("kafka"), 0);
        try (Installation kafka = new Installation(Connection.to(own.bootstrap(), registry.address()))) {
            kafka.apply(data);
            kafka.start("one", state.resolve("state"));
            kafka.send(data, part(data, 0, 499));
            kafka.readForecasts(1);
            own.close();
            own = EmbeddedBroker.start(state.resolve("kafka"), own.port());
            kafka.send(data, part(data, 500, 599));
            assertThat(kafka.readForecasts(24 * 600)).isEqualTo(Data.expected(data));
        } finally {
            own.close();
        }
    }
}
