package faircast.benchmarks.faults;

import faircast.benchmarks.stage.Scratch;
import faircast.benchmarks.stage.ThreeBrokers;
import faircast.benchmarks.stage.Waits;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Tells whether a release of Kafka drops the markers of a partition that has no leader. It fails if so. */
@Command(
        name = "benchmarks/run faults.LostMarkers",
        mixinStandardHelpOptions = true,
        description = "Aborts a transaction while its partition's only replica is down, and looks for its record.")
public final class LostMarkers implements Callable<Integer> {
    private static final TopicPartition PARTITION = new TopicPartition("lone", 0);
    private static final int REPLICA = 0;

    @Option(
            names = "--kafka",
            paramLabel = "DIR",
            description = "A release's jars. Default: those of the embedded broker.")
    private @Nullable Path jars;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new LostMarkers()).execute(arguments));
    }

    @Override
    public Integer call() {
        try (Scratch scratch = Scratch.create();
                ThreeBrokers brokers = jars == null
                        ? ThreeBrokers.start(scratch.path())
                        : ThreeBrokers.start(scratch.path(), jars + "/*")) {
            Waits.answer(brokers.admin()
                    .createTopics(List.of(new NewTopic(PARTITION.topic(), Map.of(0, List.of(REPLICA)))))
                    .all());
            abortWhileDownThenCommit(brokers);
            List<String> read = CommittedReader.readToEnd(brokers.bootstrap(), List.of(PARTITION)).stream()
                    .map(ConsumerRecord::value)
                    .toList();
            System.out.println("A read_committed consumer gets " + read);
            return read.equals(List.of("committed")) ? 0 : 1;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure to send fails the transaction.
    private static void abortWhileDownThenCommit(ThreeBrokers brokers) {
        Map<String, Object> settings = Map.of(
                ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
                brokers.bootstrap(),
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                "writer");
        try (Producer<String, String> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(PARTITION.topic(), "aborted"));
            producer.flush();
            brokers.node(REPLICA).stop();
            brokers.awaitGone(REPLICA);
            producer.abortTransaction();
            brokers.node(REPLICA).restart();
            brokers.awaitInSync();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(PARTITION.topic(), "committed"));
            producer.commitTransaction();
        }
    }
}
