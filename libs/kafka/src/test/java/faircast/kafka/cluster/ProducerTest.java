package faircast.kafka.cluster;

import static faircast.kafka.topics.Answers.answer;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.kafka.SharedCluster;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedCluster.class)
class ProducerTest {
    private static final int TOPICS = 4;
    private static final int PARTITIONS = 16;
    private static final int RECORDS = 20;

    /** The broker opens a new topic's partitions one by one, and until then refuses what is sent to them. */
    @Test
    void whatIsSentToATopicThatHasJustBeenMadeArrivesWholeAndInOrder() throws Exception {
        Connection connection = SharedCluster.connection();
        byte[] wholeBatch = new byte[100_000];
        new Random(0).nextBytes(wholeBatch);
        try (Cluster cluster = Cluster.connect(connection);
                Admin admin = Admin.create(connection.clientProperties(Map.of()));
                Producer<byte[], byte[]> producer = cluster.producer()) {
            for (int round = 0; round < TOPICS; round++) {
                String topic = connection.prefix() + "new-" + round;
                answer(admin.createTopics(List.of(new NewTopic(topic, PARTITIONS, (short) 1)))
                        .all());

                List<Future<RecordMetadata>> sent = new ArrayList<>();
                for (int record = 0; record < RECORDS * PARTITIONS; record++) {
                    sent.add(producer.send(new ProducerRecord<>(topic, record % PARTITIONS, null, wholeBatch)));
                }

                for (int record = 0; record < sent.size(); record++) {
                    assertThat(sent.get(record).get().offset()).isEqualTo(record / PARTITIONS);
                }
            }
        }
    }
}
