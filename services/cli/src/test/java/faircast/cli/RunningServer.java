package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import faircast.embedded.Loopback;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.awaitility.core.ConditionFactory;

/** {@code faircast serve} on a thread, with the embedded pair or other servers, and the commands that talk to it. */
final class RunningServer implements AutoCloseable {
    static final ConditionFactory SOON = await().atMost(Duration.ofMinutes(4)).pollInSameThread();

    final int kafkaPort = Loopback.freePort();
    final int registryPort = Loopback.freePort();

    private final int port = Loopback.freePort();
    private final String bootstrap;
    private final String registry;
    private final Thread thread;

    RunningServer(Path dataDir, Optional<Servers> external, String... more) {
        bootstrap = external.map(Servers::bootstrap).orElse("127.0.0.1:" + kafkaPort);
        registry = external.map(servers -> servers.registry().toString()).orElse("http://127.0.0.1:" + registryPort);
        StringWriter log = new StringWriter();
        PrintWriter err = new PrintWriter(log, true);
        String[] serve = {
            "serve",
            "--data-dir=" + dataDir,
            "--port=" + port,
            external.isPresent() ? "--bootstrap=" + bootstrap : "--kafka-port=" + kafkaPort,
            external.isPresent() ? "--registry=" + registry : "--registry-port=" + registryPort
        };
        thread = new Thread(() -> Main.run(err, err, joined(serve, more)));
        thread.start();
        SOON.until(() -> log.toString().contains("is ready") || !thread.isAlive());
        assertThat(log.toString()).contains("is ready");
    }

    Ran run(String... args) {
        return Ran.of(joined(args, "--bootstrap=" + bootstrap, "--registry=" + registry));
    }

    String ok(String... args) {
        return run(args).outOfSuccess();
    }

    String tail(String topic, String panel) {
        return ok("tail", topic, "--panel", panel, "--from-start", "--until-idle", "1");
    }

    String get(String path) throws IOException {
        try (InputStream in =
                URI.create("http://127.0.0.1:" + port + path).toURL().openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    Cluster connect() {
        return Cluster.connect(Connection.to(bootstrap, URI.create(registry)));
    }

    void produce(String... observations) {
        try (Cluster cluster = connect();
                Producer<byte[], byte[]> producer = cluster.producer()) {
            for (String value : observations) {
                producer.send(
                        cluster.record(Topic.OBSERVATIONS, new Keyed("key", value.getBytes(StandardCharsets.UTF_8))));
            }
        }
    }

    private static String[] joined(String[] first, String... then) {
        return Stream.concat(Stream.of(first), Stream.of(then)).toArray(String[]::new);
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join();
    }
}
