package faircast.kafka.topics;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.kafka.SharedCluster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.Topic;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Someone else moves the group's offset, so that it shows whether the producer has sent its own again. */
@ExtendWith(SharedCluster.class)
class SparingProducerTest {
    private static final long MOVED = 99;

    private final AtomicLong clock = new AtomicLong();
    private final Cluster cluster = Cluster.connect(SharedCluster.connection());
    private final String group = cluster.connection().prefix() + "role";
    private final TopicPartition input = new TopicPartition(cluster.topic(Topic.OBSERVATIONS), 0);
    private final KafkaConsumer<byte[], byte[]> other = Consumers.ofCommitted(
            cluster.connection(),
            Map.of(ConsumerConfig.GROUP_ID_CONFIG, group, ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false));
    private final ConsumerGroupMetadata member = other.groupMetadata();
    private final Producer<byte[], byte[]> producer = new SparingProducer(
            new HashMap<>(Map.of(
                    ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
                    cluster.connection().bootstrap(),
                    ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                    group)),
            clock::get);

    @AfterEach
    void close() {
        producer.close();
        other.close();
        cluster.close();
    }

    @Test
    void offsetsAreSentAgainOnlyIfTheyAreNewOrGoWithARecordOrAreOld() {
        producer.initTransactions();

        assertThat(offsetAfterCommitting(1, () -> {})).isOne();
        assertThat(offsetAfterCommitting(1, () -> {})).isEqualTo(MOVED);
        assertThat(offsetAfterCommitting(2, () -> {})).isEqualTo(2);
        assertThat(offsetAfterCommitting(2, () -> producer.send(cluster.record(Topic.REJECTS, Keyed.tombstone("a")))))
                .isEqualTo(2);
        assertThat(offsetAfterCommitting(2, () -> {})).isEqualTo(MOVED);
        assertThat(offsetAfterCommitting(2, () -> clock.addAndGet(SparingProducer.MAX_SILENCE.toNanos())))
                .isEqualTo(2);
    }

    @Test
    void offsetsThatWereAbortedAreSentAgain() {
        producer.initTransactions();
        producer.beginTransaction();
        producer.sendOffsetsToTransaction(Map.of(input, new OffsetAndMetadata(1)), member);
        producer.abortTransaction();

        assertThat(offsetAfterCommitting(1, () -> {})).isOne();
    }

    private long offsetAfterCommitting(long offset, Runnable work) {
        other.commitSync(Map.of(input, new OffsetAndMetadata(MOVED)));
        producer.beginTransaction();
        work.run();
        producer.sendOffsetsToTransaction(Map.of(input, new OffsetAndMetadata(offset)), member);
        producer.commitTransaction();
        // The consumer waits until no transaction has offsets pending.
        return other.committed(Set.of(input)).get(input).offset();
    }
}
