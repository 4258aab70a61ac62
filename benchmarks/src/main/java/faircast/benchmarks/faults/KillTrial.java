package faircast.benchmarks.faults;

import faircast.FairnessReport;
import faircast.benchmarks.stage.Client;
import faircast.benchmarks.stage.Server;
import faircast.benchmarks.stage.Waits;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.embedded.Loopback;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.Pause;
import faircast.kafka.wire.PanelId;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Streams a simulated panel, which the trainer refits as it goes, and kills one process after another meanwhile. */
final class KillTrial implements AutoCloseable {
    private static final int SERIES = 36;
    private static final int WINDOW = 48;
    private static final int FIRST_STEPS = 20 * WINDOW;
    private static final int STEPS_PER_KILL = 2 * WINDOW;
    private static final int MAX_DELAY_MILLIS = 600;
    private static final List<String> ROLES = List.of("forecaster", "auditor", "trainer");

    /** No process lives long enough to gain from the optimising compiler. */
    private static final List<String> JVM = List.of("-Xmx768m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

    private final Map<String, Server> servers = new LinkedHashMap<>();
    private final Connection connection;

    /** How Faircast is split into processes. */
    enum Layout {
        /** The forecaster, the auditor and the trainer each in their own, and the broker and registry in a fourth. */
        APART,
        /** The whole embedded server in one. */
        TOGETHER
    }

    record Outcome(Differences forecasts, Differences reports, int rejects, long modelsServed) {
        boolean isClean() {
            return forecasts.areNone() && reports.areNone() && rejects == 0;
        }

        @Override
        public String toString() {
            return "forecasts: " + forecasts + "; reports: " + reports + "; " + rejects + " rejects; " + modelsServed
                    + " trained models served";
        }
    }

    KillTrial(Layout layout, Path directory) {
        String kafka = Integer.toString(Loopback.freePort());
        String registry = Integer.toString(Loopback.freePort());
        connection = Connection.to(Loopback.HOST + ":" + kafka, URI.create("http://" + Loopback.HOST + ":" + registry));
        List<String> arguments = new ArrayList<>(List.of("--kafka-port", kafka, "--registry-port", registry));
        if (layout == Layout.APART) {
            arguments.add("console");
        }
        Server embedded = new Server(directory.resolve("embedded"), JVM, arguments);
        servers.put(layout == Layout.APART ? "broker" : "whole server", embedded);
        try {
            embedded.awaitReady();
            for (String role : layout == Layout.APART ? ROLES : List.<String>of()) {
                servers.put(role, Server.of(connection, directory.resolve(role), JVM, role));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    Outcome run(int kills, Random random, Consumer<String> log) {
        Dataset data = simulate(FIRST_STEPS + (kills + 1) * STEPS_PER_KILL, random.nextLong());
        try (Client client = new Client(connection)) {
            PanelId panel = client.apply(data);
            try (CommittedRecords seen = new CommittedRecords(client.cluster(), panel)) {
                client.send(data.panel(), data.frames().subList(0, FIRST_STEPS));
                readUntil("a trained model", seen, () -> !seen.models.isEmpty());
                List<Map.Entry<String, Server>> targets = List.copyOf(servers.entrySet());
                for (int kill = 0; kill < kills; kill++) {
                    int from = FIRST_STEPS + kill * STEPS_PER_KILL;
                    readUntil("forecasts", seen, () -> seen.forecasts.size() >= from * SERIES);
                    client.send(data.panel(), data.frames().subList(from, from + STEPS_PER_KILL));
                    Map.Entry<String, Server> target = targets.get(kill % targets.size());
                    log.accept("kill " + (kill + 1) + " of " + kills + ": the " + target.getKey());
                    killSoon(target.getValue(), random);
                }
                client.send(
                        data.panel(),
                        data.frames()
                                .subList(
                                        FIRST_STEPS + kills * STEPS_PER_KILL,
                                        data.frames().size()));
                return judge(panel, data, seen);
            }
        }
    }

    private static Dataset simulate(int steps, long seed) {
        Dataset roads = Roads.simulate(Scenario.of(SERIES, steps, seed));
        Settings settings = roads.panel()
                .settings()
                .assign("shards=2")
                .assign("audit.window=" + WINDOW)
                .assign("audit.every=" + WINDOW / 2)
                .assign("training.budget=40")
                .assign("training.every=" + 2 * STEPS_PER_KILL);
        return roads.withPanel(Panel.of(settings));
    }

    private void killSoon(Server target, Random random) {
        Pause.of(Duration.ofMillis(random.nextInt(MAX_DELAY_MILLIS)));
        target.requireAlive();
        target.kill();
        target.restart();
        target.awaitReady();
    }

    private Outcome judge(PanelId panel, Dataset data, CommittedRecords seen) {
        readUntil(
                "the last forecasts",
                seen,
                () -> seen.forecasts.stream()
                                .filter(forecast -> forecast.origin() == data.lastStep())
                                .count()
                        >= SERIES);
        seen.readToEnd();
        Undisturbed expected = Undisturbed.replay(panel, data, seen);
        FairnessReport last = expected.reports().get(expected.reports().size() - 1);
        readUntil(
                "the last report",
                seen,
                () -> seen.reports.stream().anyMatch(report -> report.getTo().equals(last.getTo())));
        seen.readToEnd();
        return new Outcome(
                Differences.between(
                        expected.forecasts(),
                        seen.forecasts,
                        forecast -> List.of(forecast.series(), forecast.origin()),
                        forecast ->
                                List.of(forecast.model(), forecast.revision(), Arrays.toString(forecast.quantiles()))),
                Differences.between(expected.reports(), seen.reports, FairnessReport::getTo, FairnessReport::toString),
                seen.rejects.size(),
                seen.forecasts.stream()
                        .map(Forecast::modelVersion)
                        .filter(version -> version > 0)
                        .distinct()
                        .count());
    }

    private void readUntil(String what, CommittedRecords seen, BooleanSupplier condition) {
        Waits.until(what, Duration.ZERO, () -> {
            servers.values().forEach(Server::requireAlive);
            seen.poll();
            return condition.getAsBoolean();
        });
    }

    @Override
    public void close() {
        servers.values().forEach(Server::close);
    }
}
