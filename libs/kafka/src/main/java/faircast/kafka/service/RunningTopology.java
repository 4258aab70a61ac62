package faircast.kafka.service;

import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.Pause;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.topics.OverridingClients;
import faircast.kafka.topics.TopicOverrides;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A topology that runs exactly-once, as a static member of its group, so that a restart needs no rebalance. */
public final class RunningTopology implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(RunningTopology.class);
    private static final Duration THREAD_RESTART_DELAY = Duration.ofSeconds(2);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);
    private static final Duration FAILURE_SPAN = Duration.ofMinutes(2);
    private static final int MAX_FAILURES = 5;

    /** A task's metrics are found this long after it starts, at most. */
    private static final Duration METRICS_REFRESH = Duration.ofSeconds(10);

    private final String role;
    private final KafkaStreams streams;
    private final KafkaStreamsMetrics metrics;
    private final ScheduledExecutorService metricsTimer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "streams-metrics");
        thread.setDaemon(true);
        return thread;
    });
    private final StateAge stateAge;
    private final Deque<Long> failures = new ArrayDeque<>();

    private RunningTopology(String role, KafkaStreams streams, Path tasksDirectory) {
        this.role = role;
        this.streams = streams;
        this.metrics = new KafkaStreamsMetrics(streams, List.of(Tag.of("role", role)), metricsTimer, METRICS_REFRESH);
        this.stateAge = new StateAge(streams, tasksDirectory);
    }

    /**
     * Starts a topology under the application id {@code <prefix><role>}.
     *
     * @param tuning Streams settings that replace our defaults; the user's client properties replace them in turn
     */
    public static RunningTopology start(ServiceContext context, String role, Topology topology, Map<String, ?> tuning) {
        Connection connection = context.cluster().connection();
        TopicOverrides overrides = new TopicOverrides(connection.properties());
        KafkaStreams streams = new SafelyMeteredStreams(
                topology, properties(context, role, tuning, overrides), new OverridingClients(overrides));
        RunningTopology running =
                new RunningTopology(role, streams, context.stateDir().resolve(connection.prefix() + role));
        running.streams.setUncaughtExceptionHandler(running::recover);
        running.streams.start();
        // Bound before the start, it would miss the stores' metrics.
        running.metrics.bindTo(context.meters());
        return running;
    }

    private static Properties properties(
            ServiceContext context, String role, Map<String, ?> tuning, TopicOverrides overrides) {
        Connection connection = context.cluster().connection();
        Map<String, Object> defaults = new HashMap<>(SafelyMeteredStreams.JMX_SETTINGS);
        defaults.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, context.threads());
        defaults.put(
                StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) context.cluster().replicas());
        defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
        defaults.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 15_000);
        defaults.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        defaults.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1_024);
        Map<String, String> changelogs =
                Map.of(TopicConfig.DELETE_RETENTION_MS_CONFIG, Long.toString(StateAge.TOMBSTONES_KEPT.toMillis()));
        changelogs.forEach((setting, value) -> defaults.put(StreamsConfig.topicPrefix(setting), value));
        defaults.put(
                StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG,
                StateAge.max(overrides.applyToInternal(changelogs)).toMillis());
        defaults.putAll(tuning);
        Properties properties = connection.clientProperties(defaults);
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, connection.prefix() + role);
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.put(StreamsConfig.STATE_DIR_CONFIG, context.stateDir().toString());
        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), context.instance());
        return properties;
    }

    @Override
    public synchronized boolean isLive() {
        failures.removeIf(at -> System.nanoTime() - at > FAILURE_SPAN.toNanos());
        return streams.state().isRunningOrRebalancing() && failures.size() < MAX_FAILURES;
    }

    @Override
    public boolean isReady() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    @Override
    public void close() {
        stateAge.close();
        metricsTimer.shutdownNow();
        metrics.close();
        streams.close(CLOSE_TIMEOUT);
    }

    /** The failed thread's transaction is aborted, so a new thread starts from the last commit and loses nothing. */
    private StreamThreadExceptionResponse recover(Throwable failure) {
        Throwable outage = outageBehind(failure);
        if (outage != null) {
            LOG.warn("The {} is waiting: {}", role, outage.getMessage());
        } else {
            Cluster.refusalBehind(failure)
                    .ifPresentOrElse(
                            refusal -> LOG.error("The {} cannot work: {}", role, refusal),
                            () -> LOG.error("A thread of the {} failed, and will be replaced", role, failure));
            synchronized (this) {
                failures.add(System.nanoTime());
            }
        }
        Pause.of(THREAD_RESTART_DELAY);
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    private static @Nullable Throwable outageBehind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RegistryUnavailableException || cause instanceof TimeoutException) {
                return cause;
            }
        }
        return null;
    }
}
