package faircast.benchmarks.speed;

import faircast.benchmarks.stage.Waits;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Received;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** A consumer of the forecasts that are committed from now on. */
final class ForecastConsumer implements AutoCloseable {
    private final TopicReader reader;
    private byte[] last = new byte[0];

    ForecastConsumer(Cluster cluster) {
        reader = new TopicReader(cluster, Topic.FORECASTS);
        reader.skipToEnd();
    }

    /** Waits for this many more. */
    void await(long count) {
        await(count, () -> {});
    }

    /** The same, with a check that throws if they can no longer come. */
    void await(long count, Runnable check) {
        AtomicLong awaited = new AtomicLong(count);
        Waits.until(count + " forecasts", Duration.ZERO, () -> {
            check.run();
            List<Received> records = reader.poll();
            records.forEach(record -> last = Objects.requireNonNull(record.value()));
            return awaited.addAndGet(-records.size()) <= 0;
        });
    }

    byte[] last() {
        return last;
    }

    @Override
    public void close() {
        reader.close();
    }
}
