package faircast.cli;

import static faircast.cli.RunningServer.SOON;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Scenario;
import faircast.core.time.Grid;
import faircast.embedded.Loopback;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** The whole path as a user meets it, through one running server. */
class ServeTest {
    private static final Optional<Servers> EXTERNAL = Servers.external();

    @TempDir
    private static Path directory;

    private static RunningServer server;
    private static List<ILoggingEvent> loggedAtStart;

    @BeforeAll
    static void serve() {
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
        log.start();
        root.addAppender(log);
        server = new RunningServer(directory.resolve("data"), EXTERNAL);
        root.detachAppender(log);
        loggedAtStart = log.list;
    }

    @Test
    void aStartLogsNothingButWarnings() {
        assertThat(loggedAtStart).allMatch(event -> event.getLevel() == Level.WARN);
    }

    @AfterAll
    static void stop() throws InterruptedException {
        server.close();
        EXTERNAL.ifPresent(Servers::close);
    }

    @Test
    void aTrainedModelTakesOverAndCanBeRolledBack() throws IOException {
        Dataset data = Counties.simulate(Scenario.of(40, 42, 1));
        Grid grid = data.panel().grid();
        String file = write("cases.csv", csvOf(data));
        String panel =
                write("cases.yaml", "name: cases\nstep: 1w\nmodel: graph\ntraining: {budget: 30, every: never}\n");

        assertThat(server.ok("send", file, "--panel", panel, "--to", grid.format(data.lastStep() - 2)))
                .contains("1,600 values");
        SOON.until(() -> server.ok("model", "list", "cases").contains("serving"));
        assertThat(server.ok("model", "graph", "cases")).startsWith("series,neighbour,weight\n");

        // The forecaster loads the model in the background, so steps are sent until it has taken over.
        AtomicLong next = new AtomicLong(data.lastStep());
        server.ok("send", file, "--panel", panel, "--from", grid.format(data.lastStep() - 1));
        SOON.until(() -> {
            server.ok("send", write("more.csv", csvOf(data.series(), grid, next.incrementAndGet())), "--panel", panel);
            return server.tail("forecasts", "cases").contains("\"model\":\"graph\",\"modelVersion\":1");
        });
        SOON.until(() -> server.tail("fairness", "cases").contains("\"panel\":\"cases\""));
        assertThat(server.tail("rejects", "cases")).isEmpty();

        assertThat(server.ok("model", "rollback", "cases")).contains("the simple models serve");
        assertMistake(server.run("panel", "apply", panel, "--set", "step=1d"), "step cannot change from 1w to 1d");
        assertThat(server.ok("panel", "show", "cases")).contains("40 declared series", "training.budget: 30");
        assertThat(server.ok("panel", "delete", "cases")).contains("deleted");
        assertThat(server.ok("panel", "list")).doesNotContain("cases");
    }

    @Test
    void aRejectSaysWhyAndIsSentAgainOnceItsCauseIsMended() throws IOException {
        String panel = write("sums.yaml", "name: sums\nstep: 1y\nmodel: holt\nseries: sums.csv\n");
        write("sums.csv", "series,kind\ntotal,x\n");
        server.ok("panel", "apply", panel, "--set", "hierarchy.by=kind");
        server.produce(
                "garbage",
                observation("total", "2020", "NaN"),
                observation("a", "2999", "1"),
                observation("total", "2020", "5"));

        SOON.untilAsserted(() -> assertThat(server.ok("rejects", "list"))
                .contains("unreadable", "invalid-value", "future-time", "reserved-series"));
        assertThat(server.tail("rejects", "sums").lines()).hasSize(3);

        server.ok("panel", "apply", panel);
        // It is rejected again if it comes before the forecaster has the new settings.
        SOON.until(() -> {
            server.ok("rejects", "resend", "--panel", "sums", "--reason", "reserved-series");
            return server.tail("forecasts", "sums").contains("\"origin\":\"2020-01-01T00:00:00Z\"");
        });
        assertThat(server.ok("rejects", "resend", "--panel", "sums", "--reason", "reserved-series"))
                .contains("sent again: 0");
    }

    @Test
    @DisabledIfSystemProperty(
            named = Servers.PROPERTY,
            matches = ".+",
            disabledReason = "It is about the embedded pair")
    void aMistakeGivesOneClearLine() throws IOException {
        String other = "--data-dir=" + directory.resolve("other");

        assertMistake(Ran.of("serve", "--data-dir=" + directory.resolve("data")), "another faircast is using");
        assertMistake(Ran.of("serve", other, "--port=" + server.registryPort), "choose another with --port");
        assertMistake(
                Ran.of("serve", other, "--port=0", "--registry-port=0", "--kafka-port=" + server.kafkaPort),
                "--kafka-port");
        assertMistake(Ran.of("serve", "--bootstrap=127.0.0.1:" + server.kafkaPort), "--registry");
        assertMistake(
                Ran.of("panel", "list", "--bootstrap=127.0.0.1:" + Loopback.freePort()), "no Kafka broker answers");
        assertMistake(server.run("tail", "forecasts", "--from-strat"), "--from-start");
        assertMistake(server.run("send", "absent.csv", "--set=name=absent", "--set=step=1d"), "absent.csv");
        assertMistake(server.run("model", "list", "absent"), "there is no panel \"absent\"");
        for (String missing :
                List.of("sasl.jaas.config=no.Login required;", "sasl.client.callback.handler.class=no.Handler")) {
            String login =
                    write("login.properties", "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\n" + missing);
            assertMistake(server.run("panel", "list", "--client-properties=" + login), "FAIRCAST_CLASSPATH");
        }
    }

    @Test
    void itMeasuresItsDiskAndDoesNotWarnOfItsOwnBroker() throws IOException {
        assertThat(server.get("/metrics")).contains("faircast_disk_free_bytes", "faircast_disk_low_bytes");
        assertThat(server.get("/api/status")).contains("\"warnings\":").doesNotContain("replica");
    }

    @Test
    void theStoresMetricThatReadsFreedMemoryCanBeReachedNeitherByPrometheusNorByJmx() throws Exception {
        SOON.until(() -> server.get("/metrics").contains("kafka_stream_state_size_all_mem_tables"));
        MBeanServer jmx = ManagementFactory.getPlatformMBeanServer();

        assertThat(server.get("/metrics")).doesNotContain("uncommitted_bytes");
        assertThat(jmx.queryNames(new ObjectName("kafka.streams:type=stream-task-metrics,*"), null))
                .isNotEmpty();
        assertThat(jmx.queryNames(new ObjectName("kafka.streams:type=stream-state-metrics,*"), null))
                .isEmpty();
    }

    private static void assertMistake(Ran result, String words) {
        assertThat(result.err().lines()).singleElement().asString().contains(words);
        assertThat(result.code()).isEqualTo(2);
    }

    private static String observation(String series, String year, String value) {
        return "{\"panel\":\"sums\",\"series\":\"%s\",\"time\":\"%s\",\"value\":%s}".formatted(series, year, value);
    }

    private static String csvOf(Dataset data) {
        StringBuilder csv = new StringBuilder("time,series,value\n");
        for (Frame frame : data.frames()) {
            for (int i = 0; i < data.series().size(); i++) {
                csv.append(data.panel().grid().format(frame.step()) + ","
                        + data.series().get(i) + "," + frame.values()[i] + "\n");
            }
        }
        return csv.toString();
    }

    private static String csvOf(List<String> series, Grid grid, long step) {
        return series.stream()
                .map(id -> grid.format(step) + "," + id + ",100\n")
                .collect(Collectors.joining("", "time,series,value\n", ""));
    }

    private static String write(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text).toString();
    }
}
