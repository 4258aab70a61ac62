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
import java.time.Duration;
import java.util.Properties;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A real Kafka broker that is its own controller. It is the only class that uses Kafka's internal server API. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;
    private static final int HEARTBEATS_IN_SESSION = 6;
    private static final Duration FENCING_WAIT = Duration.ofSeconds(3);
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
        if (!isFormatted(logs)) {
            format(logs);
        } else if (logs.resolve("__transaction_state-0").toFile().exists() && wasKilled(logs)) {
            fenceKilledSession(settings);
        }
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        try {
            server.startup();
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

    private static boolean isFormatted(Path logs) {
        return Files.exists(logs.resolve("meta.properties"));
    }

    /**
     * The broker's session timeout. It is long, or a busy machine would fence its own broker, except after a kill, when
     * the start has to wait for the old session to expire.
     */
    private static Duration session(Path logs) {
        return Duration.ofSeconds(wasKilled(logs) ? 4 : 18);
    }

    /**
     * How often, and how soon after the start, transactions that have timed out are aborted. An abort that begins
     * before a killed broker's session has run out may lose its markers, and then blocks every read-committed consumer
     * for good.
     */
    private static Duration abortInterval(Path logs) {
        return Duration.ofSeconds(wasKilled(logs) ? 20 : 2);
    }

    private static boolean wasKilled(Path logs) {
        return isFormatted(logs) && !Files.exists(logs.resolve(".kafka_cleanshutdown"));
    }

    /**
     * Runs the controller alone until it has fenced the killed broker. A broker that loads before then resumes its
     * unfinished commits as the old leader, and can lose their markers when that leadership ends.
     */
    private static void fenceKilledSession(Properties settings) {
        Properties alone = new Properties();
        alone.putAll(settings);
        String voter = settings.getProperty("controller.quorum.voters", "");
        alone.setProperty("process.roles", "controller");
        alone.setProperty("listeners", CONTROLLER + "://" + voter.substring(voter.indexOf('@') + 1));
        alone.remove("advertised.listeners");
        alone.setProperty("broker.session.timeout.ms", "300");
        alone.setProperty("broker.heartbeat.interval.ms", "100");
        KafkaRaftServer controller = new KafkaRaftServer(KafkaConfig.fromProps(alone, false), Time.SYSTEM);
        try {
            controller.startup();
            Time.SYSTEM.sleep(FENCING_WAIT.toMillis());
        } finally {
            controller.shutdown();
            controller.awaitShutdown();
        }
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
        long session = session(logs).toMillis();
        settings.setProperty("broker.session.timeout.ms", Long.toString(session));
        settings.setProperty("broker.heartbeat.interval.ms", Long.toString(session / HEARTBEATS_IN_SESSION));
        settings.setProperty(
                "transaction.abort.timed.out.transaction.cleanup.interval.ms",
                Long.toString(abortInterval(logs).toMillis()));
        return settings;
    }
}
