package faircast.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    private static final TopicPartition FIRST = new TopicPartition("t", 0);
    private static final TopicPartition SECOND = new TopicPartition("t", 1);
    private static final TopicPartition THIRD = new TopicPartition("t", 2);
    private static final String GROUP = "readers";

    @TempDir
    private Path folder;

    @Test
    void aTransactionThatAKillLeftOpenCanStillBeCommitted() throws Exception {
        int port = Loopback.freePort();
        try (Producer<String, String> writer = writer(port, "w")) {
            try (EmbeddedBroker broker = startWithTopic(port)) {
                begin(writer, "open", FIRST);
                copy(folder.resolve("running"), folder.resolve("killed"));
            }

            try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("killed"), port)) {
                writer.commitTransaction();

                assertThat(readToEnd(broker, FIRST)).containsExactly("open");
            }
        }
    }

    @Test
    void lostMarkersAreWrittenAsTheCoordinatorDecided() throws Exception {
        int port = Loopback.freePort();
        List<String> withoutMarkers = List.of(SECOND.toString(), THIRD.toString(), "__consumer_offsets-0");
        try (EmbeddedBroker broker = startWithTopic(port);
                Producer<String, String> committer = writer(port, "committer");
                Producer<String, String> aborter = writer(port, "aborter")) {
            begin(committer, "committed", FIRST, SECOND);
            committer.sendOffsetsToTransaction(Map.of(FIRST, new OffsetAndMetadata(7)), groupMetadata(broker));
            begin(aborter, "aborted", FIRST, THIRD);
            copy(folder.resolve("running"), folder.resolve("before"));
            committer.commitTransaction();
            aborter.abortTransaction();
            // Each goes on to the opposite outcome, so the coordinator's newest word would mislead.
            goOn(committer, "aborted later", FIRST).abortTransaction();
            goOn(aborter, "committed later", FIRST).commitTransaction();
            readToEnd(broker, FIRST);
            copy(folder.resolve("running"), folder.resolve("stuck"));
        }
        for (String partition : withoutMarkers) {
            replace(
                    folder.resolve("stuck").resolve(partition),
                    folder.resolve("before").resolve(partition));
        }

        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("stuck"), port);
                KafkaConsumer<String, String> reader = reader(broker)) {
            assertThat(readToEnd(broker, FIRST)).containsExactly("committed", "committed later");
            assertThat(readToEnd(broker, SECOND)).containsExactly("committed");
            assertThat(readToEnd(broker, THIRD)).isEmpty();
            assertThat(reader.committed(Set.of(FIRST)).get(FIRST).offset()).isEqualTo(7);
        }
    }

    @Test
    void aHangingTransactionThatTheCoordinatorHasForgottenIsAborted() throws Exception {
        int port = Loopback.freePort();
        try (EmbeddedBroker broker = startWithTopic(port);
                Producer<String, String> writer = writer(port, "w")) {
            writer.initTransactions();
            copy(folder.resolve("running"), folder.resolve("before"));
            goOn(writer, "unknown", FIRST);
            copy(folder.resolve("running"), folder.resolve("stuck"));
        }
        replace(folder.resolve("stuck/__transaction_state-0"), folder.resolve("before/__transaction_state-0"));

        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("stuck"), port)) {
            assertThat(readToEnd(broker, FIRST)).isEmpty();
        }
    }

    private EmbeddedBroker startWithTopic(int port) throws Exception {
        EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("running"), port);
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrap()))) {
            admin.createTopics(List.of(new NewTopic("t", 3, (short) 1))).all().get();
        }
        return broker;
    }

    private static Producer<String, String> writer(int port, String name) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                Loopback.HOST + ":" + port,
                "transactional.id",
                name,
                "transaction.timeout.ms",
                600_000);
        return new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    }

    private static void begin(Producer<String, String> writer, String value, TopicPartition... partitions)
            throws Exception {
        writer.initTransactions();
        goOn(writer, value, partitions);
    }

    private static Producer<String, String> goOn(
            Producer<String, String> writer, String value, TopicPartition... partitions) throws Exception {
        writer.beginTransaction();
        for (TopicPartition partition : partitions) {
            writer.send(new ProducerRecord<>(partition.topic(), partition.partition(), null, value))
                    .get();
        }
        return writer;
    }

    private static KafkaConsumer<String, String> reader(EmbeddedBroker broker) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                broker.bootstrap(),
                "group.id",
                GROUP,
                "enable.auto.commit",
                false,
                "isolation.level",
                "read_committed",
                "fetch.max.wait.ms",
                10);
        return new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    }

    private static ConsumerGroupMetadata groupMetadata(EmbeddedBroker broker) {
        try (KafkaConsumer<String, String> reader = reader(broker)) {
            return reader.groupMetadata();
        }
    }

    /** Fails if an open transaction keeps a reader from the end. */
    private static List<String> readToEnd(EmbeddedBroker broker, TopicPartition partition) throws Exception {
        List<String> values = new ArrayList<>();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrap()));
                KafkaConsumer<String, String> reader = reader(broker)) {
            long end = admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                    .partitionResult(partition)
                    .get()
                    .offset();
            reader.assign(List.of(partition));
            reader.seek(partition, 0);
            await().atMost(Duration.ofSeconds(30)).pollInSameThread().until(() -> {
                reader.poll(Duration.ofMillis(50)).forEach(record -> values.add(record.value()));
                return reader.position(partition) >= end;
            });
        }
        return values;
    }

    private static void replace(Path directory, Path with) throws IOException {
        Utils.delete(directory.toFile());
        copy(with, directory);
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
