package faircast.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledBrokerTest {
    private static final TopicPartition PARTITION = new TopicPartition("t", 0);

    @Test
    void aTransactionThatAKillLeftOpenIsAbortedOnlyOnceTheBrokerIsBack(@TempDir Path folder) throws Exception {
        Path killed = folder.resolve("killed");
        try (EmbeddedBroker broker = EmbeddedBroker.start(
                        folder.resolve("running"),
                        0,
                        settings -> settings.setProperty(
                                "transaction.abort.timed.out.transaction.cleanup.interval.ms", "600000"));
                Admin admin = adminOf(broker);
                KafkaProducer<String, String> writer = writerOf(broker)) {
            admin.createTopics(List.of(new NewTopic("t", 1, (short) 1))).all().get();
            writer.initTransactions();
            writer.beginTransaction();
            writer.send(new ProducerRecord<>("t", "open")).get();
            copy(folder.resolve("running"), killed);
        }

        try (EmbeddedBroker broker = EmbeddedBroker.start(killed, 0);
                Admin admin = adminOf(broker);
                KafkaProducer<String, String> writer = writerOf(broker)) {
            assertThat(admin.describeTransactions(List.of("w"))
                            .description("w")
                            .get()
                            .state())
                    .isEqualTo(TransactionState.ONGOING);

            writer.initTransactions();

            await().atMost(Duration.ofSeconds(40))
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(stableOffset(admin)).isEqualTo(2));
        }
    }

    private static long stableOffset(Admin admin) throws Exception {
        return admin.listOffsets(
                        Map.of(PARTITION, OffsetSpec.latest()), new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .partitionResult(PARTITION)
                .get()
                .offset();
    }

    private static Admin adminOf(EmbeddedBroker broker) {
        return Admin.create(Map.of("bootstrap.servers", broker.bootstrap()));
    }

    private static KafkaProducer<String, String> writerOf(EmbeddedBroker broker) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", broker.bootstrap(), "transactional.id", "w", "transaction.timeout.ms", 1_000);
        return new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    }

    /** The files of a running broker are what a kill leaves. */
    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.toList()) {
                try {
                    Files.copy(path, to.resolve(from.relativize(path)));
                } catch (NoSuchFileException temporary) {
                    // The broker has renamed it meanwhile.
                }
            }
        }
    }
}
