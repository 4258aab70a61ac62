package faircast.kafka.topics;

import faircast.kafka.cluster.Connection;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Makes consumers. It needs no registry. */
public final class Consumers {
    private Consumers() {}

    /** One of committed records, which the caller closes. It is in no group unless the required settings name one. */
    public static KafkaConsumer<byte[], byte[]> ofCommitted(Connection connection, Map<String, ?> required) {
        Properties properties = connection.clientProperties(Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2_000));
        properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        properties.putAll(required);
        return new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }
}
