package faircast.benchmarks.faults;

import faircast.benchmarks.stage.JavaProcess;
import faircast.benchmarks.stage.Server;
import faircast.benchmarks.stage.ThreeBrokers;
import faircast.embedded.EmbeddedRegistry;
import faircast.kafka.cluster.Connection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** One Faircast process on a cluster of three brokers, with the replicas that it chooses by default. */
final class OnThreeBrokers implements Installation {
    private static final String FORECASTS = "faircast.forecasts";
    private static final String OBSERVATIONS = "faircast.observations";
    private static final Duration PAUSE = Duration.ofSeconds(20);

    private final ThreeBrokers brokers;
    private final EmbeddedRegistry registry;
    private final Server server;

    OnThreeBrokers(Path directory) {
        this.brokers = ThreeBrokers.start(directory);
        this.registry = EmbeddedRegistry.start(directory.resolve("registry"), 0);
        this.server = Server.of(connection(), directory.resolve("server"), JavaProcess.SHORT_LIVED);
    }

    @Override
    public Connection connection() {
        return Connection.to(brokers.bootstrap(), registry.address());
    }

    @Override
    public List<Fault> faults() {
        return List.of(
                new Fault("kill the leader of " + FORECASTS, random -> kill(brokers.leaderOf(FORECASTS))),
                new Fault("restart each broker in turn", random -> restartEach()),
                new Fault("kill the active controller", random -> kill(brokers.activeController())),
                new Fault("kill the leader of " + OBSERVATIONS, random -> kill(brokers.leaderOf(OBSERVATIONS))),
                new Fault("pause the leader of " + FORECASTS, random -> pause(brokers.leaderOf(FORECASTS))));
    }

    @Override
    public List<Server> servers() {
        return List.of(server);
    }

    @Override
    public void requireAlive() {
        brokers.requireAlive();
        server.process().requireAlive();
    }

    @Override
    public void close() {
        try (brokers;
                registry) {
            server.close();
        }
    }

    /** It stays down until the others have taken over from it. */
    private void kill(int id) {
        brokers.node(id).kill();
        brokers.awaitGone(id);
        restart(id);
    }

    private void restartEach() {
        for (int id = 0; id < ThreeBrokers.COUNT; id++) {
            brokers.node(id).stop();
            brokers.awaitGone(id);
            restart(id);
        }
    }

    private void pause(int id) {
        brokers.node(id).pause(PAUSE);
        brokers.awaitInSync();
    }

    private void restart(int id) {
        brokers.node(id).restart();
        brokers.awaitInSync();
    }
}
