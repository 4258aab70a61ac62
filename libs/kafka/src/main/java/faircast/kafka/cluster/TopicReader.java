package faircast.kafka.cluster;

import faircast.kafka.topics.Consumers;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads the committed records of whole topics from their start, in no consumer group. It is for one thread. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration MAX_STALL = Duration.ofSeconds(90);

    private final Cluster cluster;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<String, Topic> topics = new HashMap<>();
    private final List<TopicPartition> partitions = new ArrayList<>();

    public TopicReader(Cluster cluster, Topic... wanted) {
        this(cluster, Map.of(), wanted);
    }

    /** @param settings of its consumer, which replace the user's */
    TopicReader(Cluster cluster, Map<String, ?> settings, Topic... wanted) {
        this.cluster = cluster;
        this.consumer = Consumers.ofCommitted(cluster.connection(), settings);
        try {
            for (Topic topic : Stream.of(wanted).filter(cluster::has).toList()) {
                topics.put(cluster.topic(topic), topic);
                partitionsOf(cluster.topic(topic))
                        .forEach(info -> partitions.add(new TopicPartition(info.topic(), info.partition())));
            }
            consumer.assign(partitions);
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    /** Skips all that has been committed so far. */
    public void skipToEnd() {
        consumer.endOffsets(partitions).forEach(consumer::seek);
    }

    /** The next records; none if nothing comes in a tenth of a second. */
    public List<Received> poll() {
        return poll(POLL);
    }

    /** It ends early if the position moves without a record, as it does past a transaction's marker. */
    List<Received> poll(Duration wait) {
        List<Received> batch = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(wait)) {
            batch.add(Received.of(Objects.requireNonNull(topics.get(record.topic())), record));
        }
        return batch;
    }

    /** Gives the handler every record that was written before this call, and perhaps some later ones. */
    public void readToEnd(Consumer<Received> handler) {
        Map<TopicPartition, Long> ends = ends();
        long lastProgress = System.nanoTime();
        long previous = Long.MAX_VALUE;
        for (long behind = behind(ends); behind > 0; behind = behind(ends)) {
            if (behind < previous) {
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > MAX_STALL.toNanos()) {
                throw new TimeoutException(
                        "the broker has stopped sending records, as when a transaction is left open: " + unread(ends));
            }
            previous = behind;
            poll().forEach(handler);
        }
    }

    @Override
    public void close() {
        // Closing waits for a fetch that is under way unless it is told not to.
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** Has the call that is waiting, or else the next, throw a {@code WakeupException}. It is safe on any thread. */
    void wake() {
        consumer.wakeup();
    }

    /** The end offsets. It is safe on any thread. */
    Map<TopicPartition, Long> ends() {
        return cluster.ends(partitions);
    }

    Map<TopicPartition, Long> positions() {
        return partitions.stream().collect(Collectors.toMap(Function.identity(), consumer::position));
    }

    private long behind(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey())))
                .sum();
    }

    private String unread(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .filter(end -> consumer.position(end.getKey()) < end.getValue())
                .map(end -> end.getKey() + " is at " + consumer.position(end.getKey()) + " of " + end.getValue())
                .collect(Collectors.joining(", "));
    }

    /** A topic that was created a moment ago may not be known to every broker yet. */
    private List<PartitionInfo> partitionsOf(String topic) {
        long deadline = System.nanoTime() + MAX_STALL.toNanos();
        List<PartitionInfo> found = consumer.partitionsFor(topic);
        while (found.isEmpty()) {
            if (System.nanoTime() > deadline) {
                throw new TimeoutException("the topic " + topic + " does not exist");
            }
            Pause.of(POLL);
            found = consumer.partitionsFor(topic);
        }
        return found;
    }
}
