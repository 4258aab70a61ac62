package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.Reject;
import faircast.SourceProgress;
import faircast.core.history.Dataset;
import faircast.embedded.EmbeddedBroker;
import faircast.embedded.EmbeddedRegistry;
import faircast.kafka.cluster.Connection;
import faircast.kafka.progress.RegistryWait;
import faircast.kafka.service.Service;
import faircast.kafka.wire.Keyed;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Panels that read users' own topics, on a real broker. */
@Execution(ExecutionMode.CONCURRENT)
class SourceTest {
    private static final int SERIES = 8;
    private static EmbeddedRegistry registry;
    private static EmbeddedBroker broker;
    private static Admin admin;

    @TempDir
    private Path state;

    @BeforeAll
    static void startBroker(@TempDir Path directory) {
        registry = EmbeddedRegistry.start(directory.resolve("registry"), 0);
        broker = EmbeddedBroker.start(directory.resolve("kafka"), 0);
        admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrap()));
    }

    @AfterAll
    static void stopBroker() {
        admin.close();
        broker.close();
        registry.close();
    }

    private static Installation install(String topic) {
        Map<String, String> properties = Map.of("session.timeout.ms", "6000", "heartbeat.interval.ms", "500");
        return new Installation(
                new Connection(broker.bootstrap(), registry.address(), topic + ".", properties, 2, Optional.empty()));
    }

    private static void create(String topic, int partitions) throws Exception {
        admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1)))
                .all()
                .get();
    }

    private static Dataset roads(String topic, int steps, String... more) {
        return Data.with(
                Data.roads(
                        SERIES,
                        steps,
                        "model=holt",
                        "source.topic=" + topic,
                        "source.series=id",
                        "source.time=ts",
                        "source.time-unit=seconds",
                        "source.value=speed"),
                more);
    }

    private static Dataset part(Dataset data, int from, int until) {
        return data.between(data.firstStep() + from, data.firstStep() + until - 1);
    }

    /** Each partition's share is written whole before the next one's, as a backlog may be read. */
    private static void write(Installation kafka, Dataset data, int partitions) {
        String topic = data.panel().settings().text("source.topic").orElseThrow();
        for (int partition = 0; partition < partitions; partition++) {
            for (Data.Cell cell : Data.cells(data)) {
                if (cell.position() % partitions == partition) {
                    kafka.write(topic, partition, json(data, cell));
                }
            }
        }
        kafka.flush();
    }

    private static String json(Dataset data, Data.Cell cell) {
        long seconds = data.panel().grid().timeOf(cell.step()) / 1_000;
        return "{\"id\":\"%s\",\"ts\":%d,\"speed\":%s}".formatted(cell.series(), seconds, cell.value());
    }

    private static void awaitSource(Installation kafka, Predicate<SourceProgress> condition) {
        kafka.readUntil(() -> kafka.sources.stream().anyMatch(condition));
    }

    @Test
    void aBacklogOnSeveralPartitionsGivesTheEnginesForecastsOnceThroughAChangeAndAHandOver() throws Exception {
        Dataset data = roads("backlog", 600);
        create("backlog", 4);
        try (Installation kafka = install("backlog")) {
            write(kafka, part(data, 0, 300), 3);
            kafka.apply(data);
            Service first = kafka.start("one", state.resolve("one"));
            kafka.readForecasts(1);
            kafka.start("two", state.resolve("two"));
            kafka.apply(Data.with(data, "source.drop.id=nobody"));
            kafka.readForecasts(100 * SERIES);
            kafka.stop(first);
            write(kafka, part(data, 300, 600), 3);

            List<String> expected = Data.expected(data);
            assertThat(kafka.readForecasts(expected.size())).isEqualTo(expected);
            assertThat(kafka.observationCount()).isEqualTo(600 * SERIES);
        }
    }

    @Test
    void whatAWrongFieldRejectedIsSentAgainOnceItIsMended() throws Exception {
        Dataset data = roads("mended", 40);
        create("mended", 2);
        try (Installation kafka = install("mended")) {
            kafka.apply(Data.with(data, "source.time=time"));
            write(kafka, data, 2);
            kafka.start("one", state);
            kafka.readUntil(() -> kafka.rejects.size() == 40 * SERIES);
            assertThat(kafka.rejects)
                    .extracting(Reject::getMessage)
                    .allMatch(message -> message.contains("time (source.time) is missing"));
            assertThat(kafka.resendRejects()).isZero();

            kafka.apply(data);

            assertThat(kafka.resendRejects()).isEqualTo(40 * SERIES);
            assertThat(kafka.resendRejects()).isZero();
            List<String> expected = Data.expected(data);
            assertThat(kafka.readForecasts(expected.size())).isEqualTo(expected);
        }
    }

    @Test
    void aRejectThatIsSentAgainDoesNotBringBackARowThatWasDeletedSince() throws Exception {
        Dataset data = roads("deleted", 1);
        List<Data.Cell> cells = Data.cells(data);
        create("deleted", 1);
        try (Installation kafka = install("deleted")) {
            kafka.apply(Data.with(data, "source.value=sped"));
            cells.forEach(cell -> kafka.write("deleted", 0, "{\"op\":\"c\",\"after\":" + json(data, cell) + "}"));
            kafka.write("deleted", 0, "{\"op\":\"d\",\"before\":" + json(data, cells.get(0)) + "}");
            kafka.start("one", state);
            awaitSource(kafka, source -> source.getRejected() == SERIES && source.getUsed() == 1);
            kafka.apply(data);

            assertThat(kafka.resendRejects()).isEqualTo(SERIES);

            assertThat(kafka.readForecasts(SERIES - 1))
                    .hasSize(SERIES - 1)
                    .noneMatch(line -> line.contains(cells.get(0).series()));
        }
    }

    @Test
    void twoPanelsReadOneTopicFromItsStartAndFromWhereItEndedWhenTheyWereApplied() throws Exception {
        Dataset whole = roads("shared", 20, "name=whole");
        Dataset recent = part(Data.with(whole, "name=recent", "source.from=end"), 12, 20);
        create("shared", 1);
        try (Installation kafka = install("shared")) {
            write(kafka, part(whole, 0, 12), 1);
            kafka.apply(whole);
            kafka.apply(recent);
            write(kafka, recent, 1);
            kafka.apply(Data.with(recent, "grace=2"));
            kafka.start("one", state);

            List<String> expected = Stream.of(whole, recent)
                    .flatMap(data -> Data.expected(data).stream())
                    .sorted()
                    .toList();
            assertThat(kafka.readForecasts(expected.size())).isEqualTo(expected);
        }
    }

    @Test
    void aTopicThatIsMissingIsWaitedForAndItsNewPartitionsAreRead() throws Exception {
        Dataset data = roads("later", 20);
        try (Installation kafka = install("later")) {
            kafka.apply(data);
            kafka.start("one", state);
            awaitSource(kafka, source -> "there is no topic later".equals(source.getProblem()));
            create("later", 1);
            write(kafka, part(data, 0, 10), 1);
            kafka.readForecasts(10 * SERIES);
            admin.createPartitions(Map.of("later", NewPartitions.increaseTo(2)))
                    .all()
                    .get();
            Data.cells(part(data, 10, 20)).forEach(cell -> kafka.write("later", 1, json(data, cell)));

            List<String> expected = Data.expected(data);
            assertThat(kafka.readForecasts(expected.size())).isEqualTo(expected);
        }
    }

    @Test
    void aSourceAndTheObservationsBothWaitOutARegistryThatIsDownAndSaySo() throws Exception {
        Dataset data = roads("outage", 3, "source.series=series", "source.time=time", "source.value=value");
        create("outage", 1);
        EmbeddedRegistry own = EmbeddedRegistry.start(state.resolve("registry"), 0);
        Connection connection = Connection.to(broker.bootstrap(), own.address())
                .withPrefix("outage.")
                .withPartitions(1);
        try (Installation kafka = new Installation(connection)) {
            kafka.apply(data);
            kafka.start("one", state.resolve("state"));
            List<Keyed> unseen = Data.cells(data).stream()
                    .map(cell -> BrokerTest.inAnotherSchema(
                            cell.encode(data.panel(), kafka.codecs.observations()), connection))
                    .toList();
            own.close();

            unseen.forEach(record -> kafka.write("outage", 0, record.value()));
            kafka.send(0, new Keyed("key", new byte[] {0, 0, 0, 0, 99, 1}));
            awaitSource(kafka, source -> String.valueOf(source.getProblem()).contains("registry"));
            kafka.readUntil(() -> RegistryWait.count(connection).equals(Optional.of(1L)));
            own = EmbeddedRegistry.start(
                    state.resolve("registry"), connection.registry().getPort());

            assertThat(kafka.readForecasts(3 * SERIES)).isEqualTo(Data.expected(data));
        } finally {
            own.close();
        }
    }

    @Test
    void recordsThatWereDeletedUnreadAreOwnedUpTo() throws Exception {
        Dataset data = roads("trimmed", 10, "source.from=end");
        create("trimmed", 1);
        try (Installation kafka = install("trimmed")) {
            kafka.apply(data);
            write(kafka, data, 1);
            admin.deleteRecords(Map.of(new TopicPartition("trimmed", 0), RecordsToDelete.beforeOffset(3 * SERIES)))
                    .all()
                    .get();
            kafka.start("one", state);

            awaitSource(kafka, source -> source.getUsed() == 7 * SERIES);

            assertThat(kafka.sources.get(kafka.sources.size() - 1).getLoss())
                    .startsWith("the broker deleted 24 records of trimmed-0");
        }
    }
}
