package faircast.benchmarks.faults;

import faircast.benchmarks.stage.JavaProcess;
import faircast.benchmarks.stage.Server;
import faircast.embedded.Loopback;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.Pause;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Faircast on its embedded broker, as one process or as several. */
final class OnEmbeddedBroker implements Installation {
    /** The first outlasts Kafka's usual broker session, so that a short trial has one that does. */
    private static final List<Integer> PAUSE_SECONDS = List.of(20, 5, 120, 10, 60, 30);

    private final String kafkaPort = Integer.toString(Loopback.freePort());
    private final String registryPort = Integer.toString(Loopback.freePort());
    private final List<Server> servers = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private Duration lastStart = Duration.ZERO;

    private OnEmbeddedBroker() {}

    /** The whole server in one process, which is killed, paused, and killed again while it starts. */
    static Installation together(Path directory) {
        OnEmbeddedBroker installation = new OnEmbeddedBroker();
        Server server = installation.embedded(directory);
        for (int seconds : PAUSE_SECONDS) {
            installation.addKill("the server", server);
            installation.faults.add(new Fault(
                    "pause the server for " + seconds + " s",
                    random -> server.process().pause(Duration.ofSeconds(seconds))));
            installation.faults.add(new Fault(
                    "kill the server, and again as it starts", random -> installation.killTwice(server, random)));
        }
        return installation;
    }

    /** The forecaster, the auditor and the trainer each in their own, and the broker in a fourth. Each is killed. */
    static Installation apart(Path directory) {
        OnEmbeddedBroker installation = new OnEmbeddedBroker();
        installation.addKill("the broker", installation.embedded(directory, "console"));
        for (String role : List.of("forecaster", "auditor", "trainer")) {
            Server server =
                    Server.of(installation.connection(), directory.resolve(role), JavaProcess.SHORT_LIVED, role);
            installation.servers.add(server);
            installation.addKill("the " + role, server);
        }
        return installation;
    }

    @Override
    public Connection connection() {
        return Connection.to(
                Loopback.HOST + ":" + kafkaPort, URI.create("http://" + Loopback.HOST + ":" + registryPort));
    }

    @Override
    public List<Fault> faults() {
        return faults;
    }

    @Override
    public List<Server> servers() {
        return servers;
    }

    @Override
    public void requireAlive() {
        servers.forEach(server -> server.process().requireAlive());
    }

    @Override
    public void close() {
        servers.forEach(Server::close);
    }

    private Server embedded(Path directory, String... roles) {
        List<String> arguments = new ArrayList<>(List.of("--kafka-port", kafkaPort, "--registry-port", registryPort));
        arguments.addAll(List.of(roles));
        Server server = new Server(directory.resolve("embedded"), JavaProcess.SHORT_LIVED, arguments);
        servers.add(server);
        try {
            server.awaitReady();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        return server;
    }

    private void addKill(String name, Server server) {
        faults.add(new Fault("kill " + name, random -> killAndRestart(server)));
    }

    private void killAndRestart(Server server) {
        server.process().kill();
        long start = System.nanoTime();
        server.process().restart();
        server.awaitReady();
        lastStart = Duration.ofNanos(System.nanoTime() - start);
    }

    /** The second kill comes at any moment of a start, going by how long the last one took. */
    private void killTwice(Server server, Random random) {
        server.process().kill();
        server.process().restart();
        Pause.of(Duration.ofMillis((long) (random.nextDouble() * lastStart.toMillis())));
        server.process().requireAlive();
        killAndRestart(server);
    }
}
