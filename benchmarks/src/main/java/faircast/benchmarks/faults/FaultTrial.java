package faircast.benchmarks.faults;

import faircast.FairnessReport;
import faircast.benchmarks.stage.Client;
import faircast.benchmarks.stage.Server;
import faircast.benchmarks.stage.Waits;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.kafka.cluster.Pause;
import faircast.kafka.wire.PanelId;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Streams a simulated panel, which the trainer refits as it goes, and inflicts one fault after another meanwhile. */
final class FaultTrial {
    private static final int SERIES = 36;
    private static final int WINDOW = 48;
    private static final int FIRST_STEPS = 20 * WINDOW;
    private static final int STEPS_PER_FAULT = 3 * WINDOW;
    private static final Duration BETWEEN_STEPS = Duration.ofMillis(30);
    private static final int MAX_DELAY_MILLIS = 2_000;

    /** A longer wait for the forecasts, once all processes run and all data is sent, is a stall. */
    private static final Duration MAX_RECOVERY = Duration.ofMinutes(2);

    private final Installation installation;
    private final Random random;
    private Duration slowestRecovery = Duration.ZERO;

    /** @param transactions the records of the {@link TransactionLoad} */
    record Outcome(
            Differences forecasts,
            Differences reports,
            Differences transactions,
            int rejects,
            long modelsServed,
            Duration slowestRecovery) {
        boolean isClean() {
            return forecasts.areNone()
                    && reports.areNone()
                    && transactions.areNone()
                    && rejects == 0
                    && slowestRecovery.compareTo(MAX_RECOVERY) <= 0;
        }

        @Override
        public String toString() {
            return "forecasts: " + forecasts + "; reports: " + reports + "; other producers' records: " + transactions
                    + "; " + rejects + " rejects; " + modelsServed
                    + " trained models served; the slowest recovery took " + slowestRecovery.toSeconds() + " s";
        }
    }

    FaultTrial(Installation installation, Random random) {
        this.installation = installation;
        this.random = random;
    }

    Outcome run(int faults, Consumer<String> log) {
        Dataset data = simulate(FIRST_STEPS + faults * STEPS_PER_FAULT, random.nextLong());
        try (Client client = new Client(installation.connection())) {
            PanelId panel = client.apply(data);
            try (CommittedRecords seen = new CommittedRecords(client.cluster(), panel)) {
                client.send(data.panel(), data.frames().subList(0, FIRST_STEPS));
                readUntil("a trained model", seen, () -> !seen.models.isEmpty());
                try (TransactionLoad load = new TransactionLoad(installation.connection())) {
                    for (int i = 0; i < faults; i++) {
                        Installation.Fault fault = installation
                                .faults()
                                .get(i % installation.faults().size());
                        log.accept((i + 1) + " of " + faults + ": " + fault.name());
                        int from = FIRST_STEPS + i * STEPS_PER_FAULT;
                        List<Frame> frames = data.frames().subList(from, from + STEPS_PER_FAULT);
                        inflictDuring(fault, () -> feed(client, data.panel(), frames));
                        awaitForecasts(frames.get(frames.size() - 1).step(), seen);
                        installation.servers().forEach(Server::scrape);
                    }
                    return judge(panel, data, seen, load.finish());
                }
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
                // A forecast gives the version of one trained member, so only one's changes can be replayed.
                .assign("auto.members=[last-value, seasonal, holt, growth, ets, theta, graph]")
                .assign("training.budget=40")
                .assign("training.every=" + 2 * STEPS_PER_FAULT);
        return roads.withPanel(Panel.of(settings));
    }

    private static void feed(Client client, Panel panel, List<Frame> frames) {
        for (Frame frame : frames) {
            client.send(panel, List.of(frame));
            Pause.of(BETWEEN_STEPS);
        }
    }

    private void inflictDuring(Installation.Fault fault, Runnable feed) {
        CompletableFuture<Void> feeding = CompletableFuture.runAsync(feed);
        Pause.of(Duration.ofMillis(random.nextInt(MAX_DELAY_MILLIS)));
        installation.requireAlive();
        fault.inflict().accept(random);
        Waits.until("the data to be sent", BETWEEN_STEPS, () -> {
            installation.requireAlive();
            return feeding.isDone();
        });
        feeding.join();
    }

    private void awaitForecasts(long origin, CommittedRecords seen) {
        long start = System.nanoTime();
        readUntil("the forecasts", seen, () -> seen.countFrom(origin) >= SERIES);
        slowestRecovery = Collections.max(List.of(slowestRecovery, Duration.ofNanos(System.nanoTime() - start)));
    }

    private Outcome judge(PanelId panel, Dataset data, CommittedRecords seen, Differences transactions) {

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
                        settled(expected.forecasts(), data),
                        settled(seen.forecasts, data),
                        forecast -> List.of(forecast.series(), forecast.origin(), forecast.revision()),
                        forecast -> List.of(forecast.model(), Arrays.toString(forecast.quantiles()))),
                Differences.between(expected.reports(), seen.reports, FairnessReport::getTo, FairnessReport::toString),
                transactions,
                seen.rejects.size(),
                seen.forecasts.stream()
                        .map(Forecast::modelVersion)
                        .filter(version -> version > 0)
                        .distinct()
                        .count(),
                slowestRecovery);
    }

    /** The trainer is still at work, so the last origin may be forecast again at any moment. */
    private static List<Forecast> settled(List<Forecast> forecasts, Dataset data) {
        return forecasts.stream()
                .filter(forecast -> forecast.revision() == 0 || forecast.origin() < data.lastStep())
                .toList();
    }

    private void readUntil(String what, CommittedRecords seen, BooleanSupplier condition) {
        Waits.until(what, Duration.ZERO, () -> {
            installation.requireAlive();
            seen.poll();
            return condition.getAsBoolean();
        });
    }
}
