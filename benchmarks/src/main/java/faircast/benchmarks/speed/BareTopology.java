package faircast.benchmarks.speed;

import faircast.kafka.service.RunningTopology;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.Topic;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * An upper bound on throughput: an exactly-once topology, with one RocksDB put and one output for each observation,
 * which it does not even read.
 */
final class BareTopology implements Processor<byte[], byte[], byte[], byte[]> {
    static final String ROLE = "bare";

    private static final Serde<byte[]> BYTES = Serdes.ByteArray();

    private @Nullable ProcessorContext<byte[], byte[]> context;
    private @Nullable KeyValueStore<byte[], byte[]> store;

    static Service start(ServiceContext context) {
        Topology topology = new Topology()
                .addSource(
                        "in",
                        BYTES.deserializer(),
                        BYTES.deserializer(),
                        context.cluster().topic(Topic.OBSERVATIONS))
                .addProcessor("put", BareTopology::new, "in")
                .addStateStore(Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore("last"), BYTES, BYTES), "put")
                .addSink(
                        "out", context.cluster().topic(Topic.FORECASTS), BYTES.serializer(), BYTES.serializer(), "put");
        return RunningTopology.start(
                context,
                ROLE,
                topology,
                Map.of(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED));
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> given) {
        context = given;
        store = given.getStateStore("last");
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Objects.requireNonNull(store).put(record.key(), record.value());
        Objects.requireNonNull(context).forward(record);
    }
}
