package faircast.kafka.topics;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * A stream thread's producer that spares the broker a transaction which changes nothing. Kafka Streams commits after
 * every tick of the wall clock, and sends the same offsets again. Without them the transaction is empty, and ends in the
 * client. One that has a record always sends them, since they are what fences a thread that has lost its tasks.
 */
final class SparingProducer extends KafkaProducer<byte[], byte[]> {
    /** The broker forgets a producer that it has not heard from for days. */
    static final Duration MAX_SILENCE = Duration.ofMinutes(10);

    private final LongSupplier nanoClock;
    private @Nullable Position committed;
    private @Nullable Position sent;
    private long committedNanos;
    private boolean hasRecords;

    private record Position(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata member) {}

    SparingProducer(Map<String, Object> config, LongSupplier nanoClock) {
        super(config, new ByteArraySerializer(), new ByteArraySerializer());
        this.nanoClock = nanoClock;
    }

    @Override
    public void beginTransaction() {
        super.beginTransaction();
        hasRecords = false;
        sent = null;
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
        hasRecords = true;
        return super.send(record, callback);
    }

    @Override
    public void sendOffsetsToTransaction(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata member) {
        Position position = new Position(Map.copyOf(offsets), member);
        if (hasRecords
                || !position.equals(committed)
                || nanoClock.getAsLong() - committedNanos >= MAX_SILENCE.toNanos()) {
            // If the commit fails, nobody knows which offsets stand.
            committed = null;
            sent = position;
            super.sendOffsetsToTransaction(offsets, member);
        }
    }

    @Override
    public void commitTransaction() {
        super.commitTransaction();
        if (sent != null) {
            committed = sent;
            committedNanos = nanoClock.getAsLong();
        }
    }
}
