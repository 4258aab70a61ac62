package faircast.kafka.topics;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** A stream thread's consumer, whose polls last as long as its {@link PollRest} says. */
final class RestingConsumer extends KafkaConsumer<byte[], byte[]> {
    RestingConsumer(Map<String, Object> config) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        PollRest rest = PollRest.ofThisThread();
        ConsumerRecords<byte[], byte[]> records = super.poll(rest.timeoutAt(System.nanoTime(), timeout));
        rest.polled(System.nanoTime(), records.count());
        return records;
    }
}
