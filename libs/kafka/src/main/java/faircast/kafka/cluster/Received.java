package faircast.kafka.cluster;

import faircast.kafka.wire.SchemaHeader;
import faircast.kafka.wire.Topic;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A record that was read.
 *
 * @param key empty if it had none
 * @param value null for a tombstone
 * @param timestamp the wall clock when it was written, in epoch milliseconds; 0 if that is not known
 * @param offset -1 if that is not known
 */
public record Received(Topic topic, int partition, String key, byte @Nullable [] value, long timestamp, long offset) {
    public Received(Topic topic, int partition, String key, byte @Nullable [] value, long timestamp) {
        this(topic, partition, key, value, timestamp, -1);
    }

    public Received(Topic topic, int partition, String key, byte @Nullable [] value) {
        this(topic, partition, key, value, 0);
    }

    static Received of(Topic topic, ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
        byte[] value = SchemaHeader.foldIfWellFormed(record.headers(), record.value());
        return new Received(topic, record.partition(), key, value, record.timestamp(), record.offset());
    }
}
