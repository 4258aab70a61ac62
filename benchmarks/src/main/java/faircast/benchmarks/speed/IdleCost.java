package faircast.benchmarks.speed;

import faircast.benchmarks.stage.Checkout;
import faircast.benchmarks.stage.Client;
import faircast.benchmarks.stage.Scratch;
import faircast.benchmarks.stage.Server;
import faircast.benchmarks.stage.Waits;
import faircast.core.history.Dataset;
import faircast.core.panel.Panel;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Scenario;
import faircast.embedded.Loopback;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.Pause;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.wire.PanelId;
import faircast.models.ShippedModels;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The CPU time of a whole {@code faircast serve}, embedded broker included, to which nothing is sent. It has the launcher's options. */
final class IdleCost {
    private static final int PANELS = 9;
    private static final int SERIES = 12;
    private static final int WEEKS = 60;

    /** For Java to finish compiling what the loading and the training made hot. */
    private static final Duration SETTLING = Duration.ofSeconds(60);

    private static final Duration MEASURED = Duration.ofSeconds(60);

    private IdleCost() {}

    static List<Row> rows() {
        int kafka = Loopback.freePort();
        int registry = Loopback.freePort();
        List<String> ports = List.of("--kafka-port=" + kafka, "--registry-port=" + registry);
        try (Scratch scratch = Scratch.create();
                Server server = new Server(scratch.path().resolve("data"), List.of(Checkout.javaOptions()), ports)) {
            server.awaitReady();
            load(Connection.to(Loopback.HOST + ":" + kafka, URI.create("http://" + Loopback.HOST + ":" + registry)));
            Pause.of(SETTLING);
            Duration before = server.process().cpuTime();
            long start = System.nanoTime();
            Pause.of(MEASURED);
            double share = server.process().cpuTime().minus(before).toNanos() / 1e9 / Waits.secondsSince(start);
            return List.of(
                    Row.of("An idle `serve` with nine small panels, share of a core", "%.1f%% | | ", 100 * share));
        }
    }

    /** Returns once each panel's trained members have been judged. */
    private static void load(Connection connection) {
        try (Client client = new Client(connection);
                PublishedModels models = PublishedModels.follow(client.cluster())) {
            Map<PanelId, Integer> trained = new HashMap<>();
            for (int index = 1; index <= PANELS; index++) {
                Dataset simulated = Counties.simulate(Scenario.of(SERIES, WEEKS, index));
                Panel panel = Panel.of(simulated.panel().settings().assign("name=panel-" + index));
                PanelId id = client.apply(simulated.withPanel(panel));
                client.send(panel, simulated.frames());
                trained.put(id, ShippedModels.MODELS.allTrainedFor(panel).size());
            }
            trained.forEach((id, count) -> Waits.until(
                    "the training of " + id.name(),
                    Duration.ofMillis(200),
                    () -> models.of(id).versions().size() >= count));
        }
    }
}
