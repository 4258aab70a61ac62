package faircast.benchmarks.stage;

import faircast.cli.Main;
import faircast.embedded.Loopback;
import faircast.kafka.cluster.Connection;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code faircast serve} in a process of its own. */
public final class Server implements AutoCloseable {
    private final int port = Loopback.freePort();
    private final JavaProcess process;

    /**
     * Starts it, without waiting for it to be ready.
     *
     * @param jvm options for Java
     */
    public Server(Path directory, List<String> jvm, List<String> arguments) {
        List<String> program = new ArrayList<>(List.of(Main.class.getName(), "serve"));
        program.addAll(List.of("--data-dir", directory.toString(), "--port", Integer.toString(port)));
        program.addAll(arguments);
        Path log = directory.resolveSibling(directory.getFileName() + ".log");
        this.process = new JavaProcess(jvm, JavaProcess.OUR_CLASS_PATH, program, log);
    }

    /** Some roles, on a cluster that runs elsewhere. */
    public static Server of(Connection connection, Path directory, List<String> jvm, String... roles) {
        Stream<String> cluster = Stream.of(
                "--bootstrap", connection.bootstrap(),
                "--registry", connection.registry().toString(),
                "--prefix", connection.prefix());
        return new Server(
                directory, jvm, Stream.concat(Stream.of(roles), cluster).toList());
    }

    public JavaProcess process() {
        return process;
    }

    public void awaitReady() {
        Waits.until("the server to be ready", Duration.ofMillis(200), this::isReady);
    }

    public URI address() {
        return URI.create("http://" + Loopback.HOST + ":" + port);
    }

    /** Reads its metrics, as Prometheus would. */
    public void scrape() {
        try (InputStream metrics = address().resolve("/metrics").toURL().openStream()) {
            metrics.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            process.requireAlive();
            throw new UncheckedIOException(e);
        }
    }

    private boolean isReady() {
        process.requireAlive();
        try {
            URI ready = address().resolve("/health/ready");
            return ((HttpURLConnection) ready.toURL().openConnection()).getResponseCode() == HttpURLConnection.HTTP_OK;
        } catch (IOException notListeningYet) {
            return false;
        }
    }

    @Override
    public void close() {
        process.close();
    }
}
