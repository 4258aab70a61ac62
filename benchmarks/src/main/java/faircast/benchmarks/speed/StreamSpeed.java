package faircast.benchmarks.speed;

import faircast.auditor.Auditor;
import faircast.benchmarks.stage.Client;
import faircast.benchmarks.stage.Waits;
import faircast.forecaster.Forecaster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.Pause;
import faircast.kafka.service.Service;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.Topic;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * The traffic panel through Kafka, with the broker in the same process: first as a backlog, then a step at a time. The
 * bare topology gets the same records, partitions and threads.
 */
final class StreamSpeed {
    private static final int LATENCY_STEPS = 200;
    private static final int LATENCY_WARM_STEPS = 20;
    private static final int MAX_PAUSE_MILLIS = 100;
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    private final TrainedPanel traffic;
    private final int backlogSteps;
    private final Connection connection;
    private final Path directory;

    /** Rates over the second half, since the first warms up the JVM. Latencies are ascending, in milliseconds. */
    private record Result(double perSecond, double cpuMicros, double[] latencies, byte[] lastOutput) {
        double latency(double level) {
            return latencies[(int) Math.ceil(level * latencies.length) - 1];
        }
    }

    StreamSpeed(TrainedPanel traffic, Connection connection, Path directory) {
        this.traffic = traffic;
        this.backlogSteps = traffic.steps() - LATENCY_WARM_STEPS - LATENCY_STEPS;
        this.connection = connection;
        this.directory = directory;
    }

    List<Row> rows() {
        Result bare = bare();
        Result ours = faircast();
        return List.of(
                Row.of(
                        "Observations a second through Kafka",
                        "%,.0f | bare topology: %,.0f | %.2f",
                        ours.perSecond(),
                        bare.perSecond(),
                        ours.perSecond() / bare.perSecond()),
                Row.of(
                        "CPU time for each of them, the broker's included",
                        "%.1f µs | bare topology: %.1f µs | %.1f times",
                        ours.cpuMicros(),
                        bare.cpuMicros(),
                        ours.cpuMicros() / bare.cpuMicros()),
                Row.of(
                        "From a step's last observation to its last forecast",
                        "p50 %.0f ms, p99 %.0f ms | bare topology: p50 %.0f ms, p99 %.0f ms | %.2f times at p99",
                        ours.latency(0.5),
                        ours.latency(0.99),
                        bare.latency(0.5),
                        bare.latency(0.99),
                        ours.latency(0.99) / bare.latency(0.99)),
                Row.of(
                        "Bytes written for each observation, compressed",
                        "forecasts %.0f, archive %.0f, scores %.0f, frames %.0f, routing %.0f, changelogs %.0f | the observation: %.0f | ",
                        bytes("forecasts"),
                        bytes("archive"),
                        bytes("scores"),
                        bytes("frames"),
                        bytes("forecaster-routed-repartition"),
                        bytes("*-changelog"),
                        bytes("observations")));
    }

    private Result bare() {
        try (Client client = new Client(connection.withPrefix("bare."));
                Offsets offsets = new Offsets(client.cluster().connection())) {
            client.send(traffic.data().panel(), traffic.frames(0, backlogSteps));
            try (Service bare = BareTopology.start(client.serviceContext(directory))) {
                Waits.until("the bare topology", POLL_INTERVAL, bare::isReady);
                return measure(
                        client,
                        offsets,
                        () -> offsets.awaitRead(
                                BareTopology.ROLE, List.of(client.cluster().topic(Topic.OBSERVATIONS))));
            }
        }
    }

    private Result faircast() {
        try (Client client = new Client(connection);
                Offsets offsets = new Offsets(connection)) {
            client.apply(traffic.data(), traffic.models());
            client.send(traffic.data().panel(), traffic.frames(0, backlogSteps));
            try (Service auditor = Auditor.start(client.serviceContext(directory));
                    Service forecaster = Forecaster.start(client.serviceContext(directory))) {
                Waits.until("the services", POLL_INTERVAL, () -> auditor.isReady() && forecaster.isReady());
                Result result = measure(client, offsets, () -> {
                    offsets.awaitRead(
                            "forecaster", List.of(topic("observations"), topic("forecaster-routed-repartition")));
                    offsets.awaitRead("auditor", List.of(topic("forecasts"), topic("scores")));
                });
                TrainedPanel.requireServing(new ForecastCodec(client.cluster().wire())
                        .decode(result.lastOutput())
                        .forecast());
                return result;
            }
        }
    }

    private Result measure(Client client, Offsets offsets, Runnable awaitEnd) {
        String output = client.cluster().topic(Topic.FORECASTS);
        long total = (long) backlogSteps * traffic.seriesCount();
        Waits.until("half of the output", POLL_INTERVAL, () -> offsets.written(output) >= total / 2);
        long timed = total - offsets.written(output);
        ElapsedTime elapsed = ElapsedTime.of(() -> {
            Waits.until("all of the output", POLL_INTERVAL, () -> offsets.written(output) >= total);
            awaitEnd.run();
        });
        try (ForecastConsumer consumer = new ForecastConsumer(client.cluster())) {
            double[] latencies = latencies(client, consumer);
            return new Result(
                    timed / elapsed.seconds(), 1e6 * elapsed.cpuSeconds() / timed, latencies, consumer.last());
        }
    }

    /**
     * Steps come at random moments, so that they do not synchronise with the commits. The clock starts before a step is
     * sent.
     */
    private double[] latencies(Client client, ForecastConsumer consumer) {
        Random random = new Random(0);
        List<Double> millis = new ArrayList<>();
        for (int step = backlogSteps; step < traffic.steps(); step++) {
            Pause.of(Duration.ofMillis(random.nextInt(MAX_PAUSE_MILLIS)));
            long start = System.nanoTime();
            client.send(traffic.data().panel(), traffic.frames(step, step + 1));
            consumer.await(traffic.seriesCount());
            millis.add(1e3 * Waits.secondsSince(start));
        }
        return millis.stream()
                .skip(LATENCY_WARM_STEPS)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
    }

    private String topic(String name) {
        return connection.prefix() + name;
    }

    /** What the broker was sent for the topics that match, which compaction does not reduce. */
    private double bytes(String topics) {
        try {
            double sum = 0;
            ObjectName pattern =
                    new ObjectName("kafka.server:type=BrokerTopicMetrics,name=BytesInPerSec,topic=" + topic(topics));
            for (ObjectName meter : ManagementFactory.getPlatformMBeanServer().queryNames(pattern, null)) {
                sum += (Long) ManagementFactory.getPlatformMBeanServer().getAttribute(meter, "Count");
            }
            return sum / traffic.steps() / traffic.seriesCount();
        } catch (JMException e) {
            throw new IllegalStateException("the broker does not count the bytes of " + topics, e);
        }
    }
}
