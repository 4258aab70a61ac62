package faircast.auditor;

import faircast.kafka.service.RunningTopology;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The auditor's topology, in two parts that share nothing but the alerts topic.
 *
 * <pre>
 * scores    --&gt; windows    --&gt; fairness, alerts
 * forecasts --&gt; thresholds --&gt; alerts
 * </pre>
 */
public final class Auditor {
    private static final String READ_SCORES = "read-scores";
    private static final String READ_FORECASTS = "read-forecasts";
    private static final String WINDOWS = "windows";
    private static final String THRESHOLDS = "thresholds";

    /** Each task has one input, so none need wait for another; and transactional stores survive a crash. */
    private static final Map<String, Object> TUNING = Map.of(
            StreamsConfig.MAX_TASK_IDLE_MS_CONFIG,
            StreamsConfig.MAX_TASK_IDLE_MS_DISABLED,
            StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
            500,
            // A record ends the wait at once. Only a task that has just started can be held up by it.
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
            2_000,
            StreamsConfig.restoreConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG),
            ConsumerConfig.DEFAULT_FETCH_MAX_WAIT_MS,
            StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG,
            true);

    private Auditor() {}

    public static Service start(ServiceContext context) {
        Topology topology = topology(context.cluster().wire(), PanelSource.of(context.panels()), context.meters());
        return RunningTopology.start(context, "auditor", topology, TUNING);
    }

    /** The topology alone, which must be run exactly-once. */
    @SuppressWarnings("removal") // The only abstract method of StreamPartitioner is a deprecated one.
    public static Topology topology(Wire wire, PanelSource panels, MeterRegistry meters) {
        Codecs codecs = Codecs.of(wire);
        return new Topology()
                .addSource(READ_SCORES, new StringDeserializer(), new ByteArrayDeserializer(), wire.topic(Topic.SCORES))
                .addProcessor(WINDOWS, () -> new WindowProcessor(panels, codecs, meters), READ_SCORES)
                .addStateStore(store(WindowProcessor.STORE), WINDOWS)
                .addSink(
                        WindowProcessor.REPORT_SINK,
                        wire.topic(Topic.FAIRNESS),
                        new StringSerializer(),
                        new ByteArraySerializer(),
                        Auditor::byPanel,
                        WINDOWS)
                .addSink(
                        WindowProcessor.ALERT_SINK,
                        wire.topic(Topic.ALERTS),
                        new StringSerializer(),
                        new ByteArraySerializer(),
                        WINDOWS)
                .addSource(
                        READ_FORECASTS,
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        wire.topic(Topic.FORECASTS))
                .addProcessor(THRESHOLDS, () -> new ThresholdProcessor(panels, codecs), READ_FORECASTS)
                .addStateStore(store(ThresholdProcessor.STORE), THRESHOLDS)
                .addSink(
                        ThresholdProcessor.ALERT_SINK,
                        wire.topic(Topic.ALERTS),
                        new StringSerializer(),
                        new ByteArraySerializer(),
                        THRESHOLDS);
    }

    private static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray());
    }

    /** A panel's reports have different keys, and share a partition so that they are read in order. */
    @SuppressWarnings("UnusedVariable") // The parameters are those of StreamPartitioner.
    private static Optional<Set<Integer>> byPanel(String topic, String key, byte[] value, int partitions) {
        return Optional.of(Set.of(Math.floorMod(PanelId.nameIn(key).hashCode(), partitions)));
    }
}
