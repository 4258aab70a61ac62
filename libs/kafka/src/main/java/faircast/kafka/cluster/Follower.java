package faircast.kafka.cluster;

import faircast.core.settings.Settings;
import faircast.core.state.UnreadableStateException;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a view up to date with some topics, on a thread of its own. A record that cannot be read is logged and skipped;
 * while the broker or the registry is down, records wait.
 */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration MAX_STALL = Duration.ofSeconds(90);

    /** How long the client and the broker wait for a record before they ask again. One that comes ends both waits. */
    private static final Duration LONG_POLL = Duration.ofSeconds(10);

    private final TopicReader reader;
    private final View view;
    private final Thread thread;
    private volatile Map<TopicPartition, Long> settled = Map.of();
    private volatile boolean closed;

    /** What is built from the records. Its methods are called by one thread at a time. */
    public interface View {
        void accept(Received record);

        /** Called after each batch, but not before all that was there at the start has been read. */
        default void settle() {}
    }

    private Follower(TopicReader reader, View view, String name) {
        this.reader = reader;
        this.view = view;
        this.thread = new Thread(this::follow, name);
        thread.setDaemon(true);
    }

    /** Returns once the view holds all that the topics held when it was called. */
    public static Follower start(Cluster cluster, View view, Topic... topics) {
        return start(cluster, view, topics, follower -> follower.reader.readToEnd(follower::deliver));
    }

    /** Skips what the topics hold now, and gives the view every later record. */
    public static Follower fromNow(Cluster cluster, View view, Topic... topics) {
        return start(cluster, view, topics, follower -> follower.reader.skipToEnd());
    }

    private static Follower start(Cluster cluster, View view, Topic[] topics, Consumer<Follower> beginning) {
        Follower follower = new Follower(
                new TopicReader(cluster, longFetches(cluster.connection()), topics),
                view,
                "follow-" + cluster.topic(topics[0]));
        try {
            beginning.accept(follower);
            follower.settle();
        } catch (RuntimeException e) {
            follower.reader.close();
            throw e;
        }
        follower.thread.start();
        return follower;
    }

    /** A user's own wait stands, and a user's own time-out may be too short for ours. */
    private static Map<String, ?> longFetches(Connection connection) {
        boolean isTuned = Stream.of(
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        ConsumerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                        ConsumerConfig.FETCH_MIN_BYTES_CONFIG)
                .anyMatch(connection.properties()::containsKey);
        return isTuned ? Map.of() : Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) LONG_POLL.toMillis());
    }

    /** Waits until the view holds all that was written before this call. */
    public void catchUp() {
        Map<TopicPartition, Long> ends = reader.ends();
        Map<TopicPartition, Long> seen = settled;
        long lastProgress = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> settled.getOrDefault(end.getKey(), 0L) < end.getValue())) {
            if (!seen.equals(settled)) {
                seen = settled;
                lastProgress = System.nanoTime();
            } else if (!isAlive() || System.nanoTime() - lastProgress > MAX_STALL.toNanos()) {
                throw new TimeoutException("could not read to the end of " + ends.keySet());
            }
            Pause.of(Duration.ofMillis(10));
        }
    }

    public boolean isAlive() {
        return thread.isAlive();
    }

    @Override
    public void close() {
        closed = true;
        reader.wake();
        try {
            thread.join(RETRY.multipliedBy(5).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow() {
        try (reader) {
            while (!closed) {
                readBatch();
            }
        }
    }

    private void readBatch() {
        try {
            reader.poll(LONG_POLL).forEach(this::deliver);
            settle();
        } catch (WakeupException e) {
            LOG.debug("No longer following, in {}", thread.getName());
        } catch (KafkaException e) {
            LOG.warn("Cannot read from Kafka, and will try again: {}", e.getMessage());
            Pause.of(RETRY);
        }
    }

    private void settle() {
        view.settle();
        settled = reader.positions();
    }

    private void deliver(Received record) {
        for (int attempt = 0; !closed; attempt++) {
            try {
                view.accept(record);
                return;
            } catch (BadRecordException | UnreadableStateException e) {
                LOG.warn("Passing over {} on {}: {}", record.key(), Settings.word(record.topic()), e.getMessage());
                return;
            } catch (RegistryUnavailableException e) {
                if (attempt == 0) {
                    LOG.warn("Waiting, because {}", e.getMessage());
                }
                Pause.of(RETRY);
            }
        }
    }
}
