package faircast.benchmarks.speed;

import faircast.benchmarks.stage.Checkout;
import faircast.benchmarks.stage.Client;
import faircast.benchmarks.stage.Server;
import faircast.benchmarks.stage.Waits;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.kafka.cluster.Connection;
import faircast.kafka.wire.ForecastCodec;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * What has to be measured on {@code faircast serve} in a process of its own: its memory, and its recovery from a kill.
 */
final class ProcessSpeed {
    private static final int MANY_SERIES = 100_000;
    private static final int SHARDS = 50;
    private static final List<String> JVM = List.of(Checkout.javaOptions(), "-Xmx2g");

    /** Enough for every horizon to be pending, and then for every shard to take a snapshot. */
    private static final int WARM_STEPS = 13;

    private static final int TIMED_STEPS = 20;
    private static final int STEPS_BEFORE_A_KILL = 3_000;
    private static final int KILLS = 3;

    private ProcessSpeed() {}

    static List<Row> manySeries(Connection connection, Path directory) {
        Dataset simulated = Roads.simulate(Scenario.of(MANY_SERIES, WARM_STEPS + TIMED_STEPS, 0));
        Dataset data = simulated.withPanel(Panel.of(simulated.panel().settings().assign("shards=" + SHARDS)));
        try (Client client = new Client(connection.withPrefix("many."));
                Server server = Server.of(
                        client.cluster().connection(), directory.resolve("many"), JVM, "forecaster", "auditor");
                ForecastConsumer consumer = new ForecastConsumer(client.cluster())) {
            client.apply(data);
            server.awaitReady();
            double[] seconds = new double[data.frames().size()];
            for (int step = 0; step < seconds.length; step++) {
                long start = System.nanoTime();
                client.send(data.panel(), List.of(data.frames().get(step)));
                consumer.await(MANY_SERIES);
                seconds[step] = Waits.secondsSince(start);
            }
            double[] timed = Arrays.stream(seconds).skip(WARM_STEPS).sorted().toArray();
            return List.of(Row.of(
                    "One step of 100,000 simulated series in " + SHARDS + " shards, first observation to last forecast",
                    "median %.1f s, slowest of %d %.1f s; peak resident memory %.1f GiB | | ",
                    timed[timed.length / 2],
                    timed.length,
                    timed[timed.length - 1],
                    server.process().peakGibibytes().orElse(Double.NaN)));
        }
    }

    /** Each kill comes just after a step has been sent, and so is likely to leave a transaction open. */
    static List<Row> restart(TrainedPanel traffic, Connection connection, Path directory) {
        Panel panel = traffic.data().panel();
        try (Client client = new Client(connection.withPrefix("killed."));
                ForecastConsumer consumer = new ForecastConsumer(client.cluster())) {
            client.apply(traffic.data(), traffic.models());
            client.send(panel, traffic.frames(0, STEPS_BEFORE_A_KILL));
            ForecastCodec codec = new ForecastCodec(client.cluster().wire());
            long start = System.nanoTime();
            try (Server server =
                    Server.of(client.cluster().connection(), directory.resolve("killed"), JVM, "forecaster")) {
                consumer.await(1);
                double first = Waits.secondsSince(start);
                double[] seconds = new double[KILLS];
                for (int kill = 0, next = STEPS_BEFORE_A_KILL; kill < KILLS; kill++, next += 2) {
                    awaitOrigin(consumer, codec, traffic.data().frames().get(next - 1));
                    client.send(panel, traffic.frames(next, next + 1));
                    server.process().kill();
                    client.send(panel, traffic.frames(next + 1, next + 2));
                    start = System.nanoTime();
                    server.process().restart();
                    awaitOrigin(consumer, codec, traffic.data().frames().get(next + 1));
                    seconds[kill] = Waits.secondsSince(start);
                    TrainedPanel.requireServing(codec.decode(consumer.last()).forecast());
                }
                Arrays.sort(seconds);
                return List.of(Row.of(
                        "From restarting a killed forecaster to its next forecast",
                        "median %.1f s, slowest of %d %.1f s | a first start: %.1f s | ",
                        seconds[KILLS / 2],
                        KILLS,
                        seconds[KILLS - 1],
                        first));
            }
        }
    }

    private static void awaitOrigin(ForecastConsumer consumer, ForecastCodec codec, Frame frame) {
        while (codec.decode(consumer.last()).forecast().origin() < frame.step()) {
            consumer.await(1);
        }
    }
}
