package faircast.embedded;

import faircast.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/**
 * A real Kafka broker that is its own controller.
 *
 * <p>Kafka 4.3 and 4.4 drop a transaction's markers for a partition that has no leader at that moment, and a broker that
 * is fenced leads nothing. So this one is fenced only while it is not running: {@code broker.properties} keeps that from
 * happening in its life, and {@link LastRun} does it before the next.
 */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;

    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts on a port, or on any free one for 0, with what the directory already holds. */
    public static EmbeddedBroker start(Path directory, int wantedPort) {
        return start(directory, wantedPort, settings -> {});
    }

    /** The same, with some of the broker's settings changed. */
    public static EmbeddedBroker start(Path directory, int wantedPort, Consumer<Properties> change) {
        int port = Loopback.claim(wantedPort, "Kafka", "--kafka-port");
        Path logs = directory.toAbsolutePath();
        if (logs.toString().contains(",")) {
            throw new InputException("Kafka cannot keep data in a path with a comma; choose another with --data-dir");
        }
        Properties settings = settings(logs, port);
        change.accept(settings);
        boolean hasRunBefore = Files.exists(logs.resolve("meta.properties"));
        if (hasRunBefore) {
            LastRun.fence(settings);
        } else {
            format(logs);
        }
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        try {
            server.startup();
            if (hasRunBefore) {
                HangingTransactions.end(port);
            }
        } catch (RuntimeException e) {
            server.shutdown();
            throw e;
        }
        return new EmbeddedBroker(server, port);
    }

    public String bootstrap() {
        return Loopback.HOST + ":" + port;
    }

    public int port() {
        return port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static void format(Path logs) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName(CONTROLLER)
                    .setMetadataLogDirectory(logs.toString())
                    .addDirectory(logs.toString())
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("cannot prepare " + logs + " for Kafka: " + e.getMessage(), e);
        }
    }

    private static Properties settings(Path logs, int port) {
        String broker = "PLAINTEXT://" + Loopback.HOST + ":" + port;
        String controller = Loopback.HOST + ":" + Loopback.freePort();
        Properties settings = new Properties();
        try (InputStream in = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            settings.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        settings.setProperty("node.id", Integer.toString(NODE));
        settings.setProperty("log.dirs", logs.toString());
        settings.setProperty("listeners", broker + "," + CONTROLLER + "://" + controller);
        settings.setProperty("advertised.listeners", broker);
        settings.setProperty("controller.listener.names", CONTROLLER);
        settings.setProperty("controller.quorum.voters", NODE + "@" + controller);
        return settings;
    }
}
