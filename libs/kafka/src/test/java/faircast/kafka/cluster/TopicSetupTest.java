package faircast.kafka.cluster;

import static faircast.kafka.topics.Answers.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import faircast.core.InputException;
import faircast.kafka.SharedCluster;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedCluster.class)
class TopicSetupTest {
    private final Connection connection = SharedCluster.connection();
    private final Admin admin = Admin.create(connection.clientProperties(Map.of()));

    @AfterEach
    void close() {
        admin.close();
    }

    @Test
    void whatMustOutliveAWeekIsCompactedAndTheRestExpires() {
        Cluster.connect(connection).close();

        for (String topic :
                List.of("panels", "series", "frames", "models", "status", "forecasts", "fairness", "alerts")) {
            assertThat(setting(topic, "cleanup.policy")).as(topic).isEqualTo("compact");
        }
        for (String topic : List.of("forecasts", "fairness", "alerts")) {
            assertThat(span(topic, "min.compaction.lag.ms")).as(topic).hasDays(7);
        }
        assertThat(span("panels", "min.compaction.lag.ms")).hasDays(365);
        for (String topic : List.of("observations", "scores", "rejects")) {
            assertThat(setting(topic, "cleanup.policy")).as(topic).isEqualTo("delete");
            assertThat(span(topic, "retention.ms")).as(topic).isBetween(Duration.ofDays(7), Duration.ofDays(30));
        }
    }

    @Test
    void anObservationIsKeptFromWhenItArrivedWhateverItsProducerStamped() throws Exception {
        long start = System.currentTimeMillis();
        try (Cluster cluster = Cluster.connect(connection);
                Producer<byte[], byte[]> producer = cluster.producer()) {
            for (long stamp : List.of(0L, start + Duration.ofDays(30).toMillis())) {
                var record =
                        new ProducerRecord<>(cluster.topic(Topic.OBSERVATIONS), 0, stamp, new byte[1], new byte[1]);

                long stored = producer.send(record).get().timestamp();

                assertThat(stored).isBetween(start, System.currentTimeMillis());
            }
        }
    }

    @Test
    void aModelsTopicThatWasMadeWithTheBrokersDefaultsIsRefused() {
        answer(admin.createTopics(List.of(new NewTopic(connection.prefix() + "models", 1, (short) 1)))
                .all());
        assertThat(setting("models", "cleanup.policy")).isEqualTo("delete");

        assertThatThrownBy(() -> Cluster.connect(connection))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("models has cleanup.policy=delete", "set it to compact");
    }

    @Test
    void observationsThatCompactionWouldThinAreRefused() {
        NewTopic compacted = new NewTopic(connection.prefix() + "observations", 1, (short) 1)
                .configs(Map.of("cleanup.policy", "compact"));
        answer(admin.createTopics(List.of(compacted)).all());
        assertThat(setting("observations", "cleanup.policy")).isEqualTo("compact");

        assertThatThrownBy(() -> Cluster.connect(connection))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("observations has cleanup.policy=compact", "set it to delete");
    }

    private Duration span(String topic, String key) {
        return Duration.ofMillis(Long.parseLong(setting(topic, key)));
    }

    /** The broker learns of a new topic a moment after it has been made. */
    private String setting(String topic, String key) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, connection.prefix() + topic);
        Config config = await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .ignoreExceptions()
                .until(
                        () -> admin.describeConfigs(List.of(resource))
                                .all()
                                .get()
                                .get(resource),
                        found -> true);
        return config.get(key).value();
    }
}
