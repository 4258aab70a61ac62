package faircast.kafka.service;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.metrics.JmxReporter;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;

/**
 * Kafka Streams without the one metric that can crash the JVM. In 4.4 a transactional store's {@code uncommitted-bytes}
 * reads a RocksDB write batch with no lock, and the stream thread frees that batch at every commit and on closing the store.
 */
final class SafelyMeteredStreams extends KafkaStreams {
    /** JMX can leave out only a whole bean, which has all of a store's metrics. */
    static final Map<String, String> JMX_SETTINGS =
            Map.of(JmxReporter.EXCLUDE_CONFIG, "kafka\\.streams:type=stream-state-metrics,.*");

    SafelyMeteredStreams(Topology topology, Properties properties, KafkaClientSupplier clients) {
        super(topology, properties, clients);
    }

    /** A meter filter would come too late: Micrometer reads each metric once to learn its type. */
    @Override
    public Map<MetricName, ? extends Metric> metrics() {
        Map<MetricName, Metric> safe = new LinkedHashMap<>(super.metrics());
        safe.keySet().removeIf(name -> name.name().equals("uncommitted-bytes"));
        return safe;
    }
}
