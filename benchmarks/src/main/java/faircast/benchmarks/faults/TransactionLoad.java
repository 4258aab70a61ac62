package faircast.benchmarks.faults;

import faircast.benchmarks.stage.Waits;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.Pause;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Producers that commit and abort by turns, as fast as a busy application would. Faircast's own transactions are too
 * few to be sure of meeting a fault halfway. And here every lost marker shows: the records that it should have ended
 * get the next transaction's outcome, which is the opposite one.
 */
final class TransactionLoad implements AutoCloseable {
    private static final String TOPIC = "transactions";
    private static final int PRODUCERS = 4;
    private static final int PARTITIONS = 3;
    private static final Duration BETWEEN_TRANSACTIONS = Duration.ofMillis(20);

    private final Connection connection;
    private final ExecutorService threads = Executors.newFixedThreadPool(PRODUCERS);
    private final List<CompletableFuture<Void>> writers = new ArrayList<>();
    private final Set<String> confirmed = ConcurrentHashMap.newKeySet();
    private final Set<String> inDoubt = ConcurrentHashMap.newKeySet();
    private volatile boolean isStopped;

    private record Written(String transaction, int partition) {}

    TransactionLoad(Connection connection) {
        this.connection = connection;
        try (Admin admin = Admin.create(connection.clientProperties(Map.of()))) {
            short replicas =
                    (short) Waits.answer(admin.describeCluster().nodes()).size();
            Waits.answer(admin.createTopics(List.of(new NewTopic(TOPIC, PARTITIONS, replicas)))
                    .all());
        }
        for (int i = 0; i < PRODUCERS; i++) {
            String name = "writer-" + i;
            writers.add(CompletableFuture.runAsync(() -> write(name), threads));
        }
    }

    /** Stops, and compares what can be read with what was committed. A commit that got no answer may count or not. */
    Differences finish() {
        isStopped = true;
        writers.forEach(CompletableFuture::join);
        List<Written> read = readCommitted();
        Set<String> committed = new HashSet<>(confirmed);
        read.stream().map(Written::transaction).filter(inDoubt::contains).forEach(committed::add);
        List<Written> expected = committed.stream()
                .flatMap(transaction ->
                        IntStream.range(0, PARTITIONS).mapToObj(partition -> new Written(transaction, partition)))
                .toList();
        return Differences.between(expected, read, Function.identity(), Function.identity());
    }

    @Override
    public void close() {
        isStopped = true;
        threads.shutdownNow();
    }

    private void write(String name) {
        long number = 0;
        while (!isStopped) {
            Producer<String, String> producer = producer(name);
            try {
                producer.initTransactions();
                while (!isStopped) {
                    number++;
                    transact(
                            producer,
                            name + "/" + number,
                            number % 2 == 0 ? TransactionResult.COMMIT : TransactionResult.ABORT);
                }
            } catch (KafkaException | IllegalStateException faultMet) {
                // The next producer of this name ends whatever this one has left open.
                Pause.of(BETWEEN_TRANSACTIONS);
            } finally {
                producer.close(Duration.ZERO);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure to send fails the commit.
    private void transact(Producer<String, String> producer, String transaction, TransactionResult result) {
        producer.beginTransaction();
        for (int partition = 0; partition < PARTITIONS; partition++) {
            producer.send(new ProducerRecord<>(TOPIC, partition, null, transaction));
        }
        producer.flush();
        if (result == TransactionResult.COMMIT) {
            inDoubt.add(transaction);
            producer.commitTransaction();
            confirmed.add(transaction);
            inDoubt.remove(transaction);
        } else {
            producer.abortTransaction();
        }
        Pause.of(BETWEEN_TRANSACTIONS);
    }

    private Producer<String, String> producer(String name) {
        Map<String, ?> settings =
                Map.of(ProducerConfig.TRANSACTIONAL_ID_CONFIG, name, ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 10_000);
        return new KafkaProducer<>(
                connection.clientProperties(settings), new StringSerializer(), new StringSerializer());
    }

    private List<Written> readCommitted() {
        List<TopicPartition> partitions = IntStream.range(0, PARTITIONS)
                .mapToObj(partition -> new TopicPartition(TOPIC, partition))
                .toList();
        return CommittedReader.readToEnd(connection.bootstrap(), partitions).stream()
                .map(record -> new Written(record.value(), record.partition()))
                .toList();
    }
}
