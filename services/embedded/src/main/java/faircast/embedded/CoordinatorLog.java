package faircast.embedded;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.common.serialization.ByteBufferDeserializer;
import org.apache.kafka.coordinator.transaction.TransactionLog;
import org.apache.kafka.coordinator.transaction.TransactionMetadata;
import org.apache.kafka.coordinator.transaction.TransactionState;

/** What the transaction coordinator has written down about each producer's last transaction in each partition. */
final class CoordinatorLog {
    private static final TopicPartition LOG = new TopicPartition(Topic.TRANSACTION_STATE_TOPIC_NAME, 0);
    private static final Duration POLL = Duration.ofMillis(100);

    private final Map<Long, Map<TopicPartition, TransactionState>> lastByProducer = new HashMap<>();

    private CoordinatorLog() {}

    static CoordinatorLog read(String bootstrap) {
        CoordinatorLog log = new CoordinatorLog();
        KafkaConsumer<ByteBuffer, ByteBuffer> consumer = new KafkaConsumer<>(
                Map.of(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrap),
                new ByteBufferDeserializer(),
                new ByteBufferDeserializer());
        try {
            consumer.assign(List.of(LOG));
            consumer.seekToEnd(List.of(LOG));
            long end = consumer.position(LOG);
            consumer.seekToBeginning(List.of(LOG));
            while (consumer.position(LOG) < end) {
                consumer.poll(POLL).forEach(log::add);
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
        return log;
    }

    /**
     * The marker that a transaction should have by now; none if the coordinator is still at work on it. One that has
     * been compacted out of the log is aborted, since nothing shows that it was committed.
     */
    Optional<TransactionResult> markerOwedTo(OpenTransaction open) {
        TransactionState state = lastByProducer
                .getOrDefault(open.producerId(), Map.of())
                .getOrDefault(open.partition(), TransactionState.COMPLETE_ABORT);
        return switch (state) {
            case COMPLETE_COMMIT -> Optional.of(TransactionResult.COMMIT);
            case COMPLETE_ABORT -> Optional.of(TransactionResult.ABORT);
            default -> Optional.empty();
        };
    }

    private void add(ConsumerRecord<ByteBuffer, ByteBuffer> record) {
        if (TransactionLog.read(record.key(), record.value()) instanceof TransactionLog.TxnRecord entry) {
            add(entry.metadata());
        }
    }

    /** The record that completes a transaction no longer lists its partitions; those before it do. */
    private void add(TransactionMetadata entry) {
        TransactionState state = entry.state();
        boolean completes = state == TransactionState.COMPLETE_COMMIT || state == TransactionState.COMPLETE_ABORT;
        if (completes) {
            complete(entry.producerId(), state);
            // A producer that has used up its epochs gets a new id as it completes.
            complete(entry.prevProducerId(), state);
        } else {
            entry.topicPartitions()
                    .forEach(partition -> lastOf(entry.producerId()).put(partition, state));
        }
    }

    private void complete(long producerId, TransactionState outcome) {
        lastOf(producerId).replaceAll((partition, state) -> isPrepared(state) ? outcome : state);
    }

    private static boolean isPrepared(TransactionState state) {
        return state == TransactionState.PREPARE_COMMIT || state == TransactionState.PREPARE_ABORT;
    }

    private Map<TopicPartition, TransactionState> lastOf(long producerId) {
        return lastByProducer.computeIfAbsent(producerId, unused -> new HashMap<>());
    }
}
