package faircast.forecaster;

import faircast.forecaster.ingest.IngestTask;
import faircast.forecaster.runtime.BeforeCommit;
import faircast.forecaster.runtime.ProcessContext;
import faircast.forecaster.runtime.Sink;
import faircast.forecaster.runtime.Task;
import faircast.forecaster.runtime.TaskContext;
import faircast.forecaster.runtime.TaskProcessor;
import faircast.forecaster.shard.ShardTask;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The topology, with every node, store and internal topic named, since the names must outlast upgrades.
 *
 * <pre>
 * observations --> admit --> routed --> step --> forecasts, scores, frames, status, archive
 *                    \--------------------\----> rejects, progress
 * </pre>
 *
 * <p>The {@code admit} node runs an {@link IngestTask}, and the {@code step} node a {@link ShardTask}.
 */
final class ForecasterTopology {
    static final String ROUTED_TOPIC = "routed-repartition";
    private static final String WAITING_STORE = "waiting";
    private static final String SHARDS_STORE = "shards";

    private static final String ADMIT = "admit";
    private static final String STEP = "step";
    private static final Serde<byte[]> BYTES = Serdes.ByteArray();

    /** The segment being written is never compacted, so it is kept short. */
    private static final Map<String, String> CHANGELOG = Map.of(
            TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(64 << 20),
            TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Duration.ofDays(1).toMillis()));

    private ForecasterTopology() {}

    static Topology build(Wire wire, ProcessContext process) {
        StreamsBuilder builder = new StreamsBuilder();
        Consumed<byte[], byte[]> input = Consumed.with(BYTES, BYTES)
                .withName("observations")
                .withTimestampExtractor(new WallclockTimestampExtractor());
        builder.stream(wire.topic(Topic.OBSERVATIONS), input)
                .process(new Tasks(WAITING_STORE, task -> new IngestTask(task, process)), Named.as(ADMIT))
                .repartition(Repartitioned.with(BYTES, BYTES).withName("routed"))
                .process(new Tasks(SHARDS_STORE, task -> new ShardTask(task, process)), Named.as(STEP));
        Topology topology = builder.build();
        addSink(topology, ADMIT, Sink.INGEST_REJECTS, wire.topic(Topic.REJECTS));
        addSink(topology, STEP, Sink.SHARD_REJECTS, wire.topic(Topic.REJECTS));
        addSink(topology, STEP, Sink.FORECASTS, wire.topic(Topic.FORECASTS));
        addSink(topology, STEP, Sink.NOWCASTS, wire.topic(Topic.NOWCASTS));
        addSink(topology, STEP, Sink.SCORES, wire.topic(Topic.SCORES));
        addSink(topology, STEP, Sink.FRAMES, wire.topic(Topic.FRAMES));
        addSink(topology, STEP, Sink.STATUS, wire.topic(Topic.STATUS));
        addSink(topology, STEP, Sink.ARCHIVE, wire.topic(Topic.ARCHIVE));
        addSink(topology, ADMIT, Sink.INGEST_PROGRESS, wire.topic(Topic.PROGRESS));
        addSink(topology, STEP, Sink.SHARD_PROGRESS, wire.topic(Topic.PROGRESS));
        return topology;
    }

    private static void addSink(Topology topology, String parent, Sink sink, String topic) {
        topology.addSink(sink.node(), topic, BYTES.serializer(), BYTES.serializer(), parent);
    }

    private record Tasks(String store, Function<TaskContext, Task> start)
            implements ProcessorSupplier<byte[], byte[], byte[], byte[]> {
        @Override
        public Set<StoreBuilder<?>> stores() {
            return Set.of(
                    Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(store), Serdes.Bytes(), BYTES)
                            .withLoggingEnabled(CHANGELOG),
                    BeforeCommit.named(TaskProcessor.commitHookOf(store)));
        }

        @Override
        public Processor<byte[], byte[], byte[], byte[]> get() {
            return new TaskProcessor(store, start);
        }
    }
}
