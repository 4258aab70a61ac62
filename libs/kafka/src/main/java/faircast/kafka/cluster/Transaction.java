package faircast.kafka.cluster;

import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Records that are written all together or not at all.
 *
 * <p>Beginning a transaction aborts any unfinished one of the same name. So a writer that begins, then reads, then
 * writes, can commit only if no other writer has come between.
 */
public final class Transaction implements AutoCloseable {
    // Readers wait this long for a writer that was killed.
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final Producer<byte[], byte[]> producer;
    private boolean unfinished;

    Transaction(Cluster cluster, Producer<byte[], byte[]> producer) {
        this.cluster = cluster;
        this.producer = producer;
    }

    public static Transaction begin(Cluster cluster, String name) {
        Producer<byte[], byte[]> producer = cluster.producer(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                cluster.connection().prefix() + name,
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                Long.toString(TIMEOUT.toMillis())));
        try {
            producer.initTransactions();
            producer.beginTransaction();
        } catch (RuntimeException e) {
            producer.close(Duration.ZERO);
            throw e;
        }
        return new Transaction(cluster, producer);
    }

    public void send(Topic topic, Keyed record) {
        send(cluster.record(topic, record));
    }

    /** A failure to send is reported by {@link #commit}. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void send(ProducerRecord<byte[], byte[]> record) {
        unfinished = true;
        producer.send(record);
    }

    /** Has a consumer group's offsets move if, and only if, the transaction commits. */
    public void sendOffsets(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        unfinished = true;
        producer.sendOffsetsToTransaction(offsets, group);
    }

    public void commit() {
        try {
            commitWithRetry();
            unfinished = false;
        } catch (ProducerFencedException | InvalidProducerEpochException | InvalidTxnStateException e) {
            unfinished = false;
            throw new KafkaException(
                    "the change was cut short, as it took too long or another came between; try again", e);
        } catch (TimeoutException e) {
            // Kafka forbids an abort now, since the commit may be under way.
            unfinished = false;
            throw new TimeoutException(
                    "the broker did not confirm the change; see if it took effect before you try again", e);
        }
    }

    private void commitWithRetry() {
        try {
            producer.commitTransaction();
        } catch (TimeoutException unanswered) {
            producer.commitTransaction();
        }
    }

    /** Commits what has been sent so far, so that long work stays inside the timeout. */
    public void commitAndGoOn() {
        commit();
        producer.beginTransaction();
    }

    /** Aborts, unless it has been committed. */
    @Override
    public void close() {
        try {
            if (unfinished) {
                producer.abortTransaction();
            }
        } finally {
            producer.close(Duration.ZERO);
        }
    }
}
