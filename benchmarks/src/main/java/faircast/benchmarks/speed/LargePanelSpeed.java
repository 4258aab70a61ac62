package faircast.benchmarks.speed;

import faircast.benchmarks.stage.Client;
import faircast.benchmarks.stage.Server;
import faircast.benchmarks.stage.Waits;
import faircast.core.history.Dataset;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.wire.Topic;
import faircast.models.ShippedModels;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * One panel of half a million series, from its first step until it has been audited and trained. Each role of
 * {@code faircast serve} has a process of its own, so that each one's memory shows. It takes long, and so says on standard
 * error how far it is.
 */
final class LargePanelSpeed implements AutoCloseable {
    private static final int SERIES = 500_000;
    private static final String MEASURE = "500,000 simulated series in 250 shards: ";

    /** The audit's window is short, so that one ends. A network's fit is short too: a longer one takes no more memory. */
    private static final List<String> SETTINGS =
            List.of("shards=250", "audit.window=12", "audit.every=12", "training.budget=20");

    /** The first round of training is due after twice the horizon. */
    private static final int STEPS_BEFORE_TRAINING = 24;

    private static final int STEPS_AFTER_TRAINING = 3;
    private static final int STEPS_BETWEEN_HEAPS = 6;

    private final Client client;
    private final ForecastConsumer consumer;
    private final Map<String, Server> servers = new LinkedHashMap<>();

    private LargePanelSpeed(Connection connection) {
        this.client = new Client(connection);
        this.consumer = new ForecastConsumer(client.cluster());
    }

    static List<Row> rows(Connection connection, Path directory) {
        Dataset simulated = Roads.simulate(Scenario.of(SERIES, STEPS_BEFORE_TRAINING + STEPS_AFTER_TRAINING, 0));
        Settings settings =
                SETTINGS.stream().reduce(simulated.panel().settings(), Settings::assign, (one, other) -> other);
        Dataset data = simulated.withPanel(Panel.of(settings));
        try (LargePanelSpeed speed = new LargePanelSpeed(connection)) {
            speed.client.apply(data);
            speed.start("forecaster", "8700m", directory);
            speed.start("auditor", "1g", directory);
            speed.start("trainer", "1g", directory);
            speed.servers.values().forEach(Server::awaitReady);
            return speed.measure(data);
        }
    }

    private void start(String role, String heap, Path directory) {
        List<String> jvm = List.of(
                "-Xmx" + heap, "-XX:+ExitOnOutOfMemoryError", "-Dai.djl.offline=true", "-DOPT_OUT_TRACKING=true");
        servers.put(role, Server.of(client.cluster().connection(), directory.resolve(role), jvm, role));
    }

    private List<Row> measure(Dataset data) {
        System.err.println("ready: " + memory());
        double[] seconds = step(data, 0, STEPS_BEFORE_TRAINING);
        // Until then, not every horizon has a forecast to score.
        double[] untrained =
                Arrays.stream(seconds).skip(data.panel().horizon()).sorted().toArray();
        List<Row> rows = new ArrayList<>();
        rows.add(Row.of(
                MEASURE + "one step, first observation to last forecast",
                "median %.0f s, slowest of %d %.0f s | | ",
                untrained[untrained.length / 2],
                untrained.length,
                untrained[untrained.length - 1]));
        rows.addAll(awaitRounds(data.panel()));
        double[] trained = step(data, STEPS_BEFORE_TRAINING, data.frames().size());
        rows.add(Row.of(MEASURE + "the last step, after training", "%.0f s | | ", trained[trained.length - 1]));
        try (TopicReader reports = new TopicReader(client.cluster(), Topic.FAIRNESS)) {
            await("a fairness report", () -> !reports.poll().isEmpty());
        }
        rows.add(Row.of(MEASURE + "live heap, and peak resident memory", "%s | | ", memory()));
        return rows;
    }

    private double[] step(Dataset data, int from, int to) {
        double[] seconds = new double[to - from];
        for (int step = from; step < to; step++) {
            long start = System.nanoTime();
            client.send(data.panel(), List.of(data.frames().get(step)));
            consumer.await(SERIES, this::requireAlive);
            seconds[step - from] = Waits.secondsSince(start);
            System.err.printf(
                    Locale.ROOT,
                    "step %d: %.0f s%s%n",
                    step + 1,
                    seconds[step - from],
                    (step + 1) % STEPS_BETWEEN_HEAPS == 0 ? "; " + memory() : "");
        }
        return seconds;
    }

    private List<Row> awaitRounds(Panel panel) {
        long start = System.nanoTime();
        List<Row> rows = new ArrayList<>();
        try (Panels panels = Panels.follow(client.cluster());
                PublishedModels published = PublishedModels.follow(client.cluster())) {
            DefinedPanel defined = panels.require(panel.name());
            ShippedModels.MODELS.allTrainedFor(panel).forEach(type -> {
                ModelId model = ModelId.of(defined, type.name());
                await(
                        "a round of " + type.name(),
                        () -> !published.versions(model).decisions().isEmpty());
                String decision = published
                        .versions(model)
                        .decisions()
                        .lastEntry()
                        .getValue()
                        .decision()
                        .describe(panel.grid());
                System.err.println(decision);
                rows.add(Row.of(
                        MEASURE + "from the last forecast to the decision on `" + type.name() + "`",
                        "%.0f s | | %s",
                        Waits.secondsSince(start),
                        decision));
            });
        }
        return rows;
    }

    private void await(String what, BooleanSupplier condition) {
        Waits.until(what, Duration.ofMillis(200), () -> {
            requireAlive();
            return condition.getAsBoolean();
        });
    }

    /** Throws, with its log, if a server has ended. */
    private void requireAlive() {
        servers.values().forEach(server -> server.process().requireAlive());
    }

    private String memory() {
        return servers.entrySet().stream()
                .map(role -> String.format(
                        Locale.ROOT,
                        "%s %.2f and %.1f GiB",
                        role.getKey(),
                        role.getValue().process().liveGibibytes(),
                        role.getValue().process().peakGibibytes().orElse(Double.NaN)))
                .collect(Collectors.joining("; "));
    }

    @Override
    public void close() {
        servers.values().forEach(Server::close);
        consumer.close();
        client.close();
    }
}
