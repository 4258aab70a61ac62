package faircast.kafka.triage;

import faircast.kafka.cluster.Cluster;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** Writes to the triage topic, in order. */
final class TriageWriter implements AutoCloseable {
    private final Cluster cluster;
    private final Producer<byte[], byte[]> producer;

    TriageWriter(Cluster cluster) {
        this.cluster = cluster;
        this.producer = cluster.producer();
    }

    /** Returns once the broker has them all. */
    void write(List<Keyed> records) {
        List<Future<RecordMetadata>> answers = records.stream()
                .map(record -> producer.send(cluster.record(Topic.TRIAGE, record)))
                .toList();
        producer.flush();
        try {
            for (Future<RecordMetadata> answer : answers) {
                answer.get();
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException failure ? failure : new KafkaException(e.getCause());
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
