package faircast.forecaster.runtime;

import faircast.kafka.cluster.Connection;
import faircast.kafka.topics.Consumers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Advances the {@link IdleClock} clock each time that the whole group has committed all the input there was a moment
 * ago. A task cannot tell this by itself: its readings may be stuck in a backlog, or on an instance that is down.
 */
public final class LagMonitor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LagMonitor.class);
    private static final Duration PAUSE = Duration.ofMillis(400);

    /** A longer round was spent behind, or cut off from the broker. */
    private static final long MAX_ROUND_MILLIS = 2_000;

    /** Some rounds fail as a matter of course, while the internal topics are being made. */
    private static final int ROUNDS_TO_WARN = 100;

    private static final int ROUNDS_AT_REST = 5;
    private static final int ROUNDS_TO_DESCRIBE = 150;

    private final String group;
    private final Admin admin;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Thread thread;
    private final Map<TopicPartition, Long> readTo = new HashMap<>();
    private final List<TopicPartition> watched = new ArrayList<>();
    private boolean wasUnchanged;
    private long rounds;
    private int failedRounds;

    private LagMonitor(Connection connection, String group, List<String> topics, IdleClock idleClock) {
        this.group = group;
        this.admin = Admin.create(connection.clientProperties(Map.of()));
        this.consumer = Consumers.ofCommitted(
                connection,
                Map.of(
                        ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                        64 * 1_024,
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        20));
        this.thread = new Thread(() -> watch(topics, idleClock), group + "-input-watch");
        thread.setDaemon(true);
    }

    /** Watches topics that records pass through in the order given. */
    public static LagMonitor start(Connection connection, String group, List<String> topics, IdleClock idleClock) {
        LagMonitor watch = new LagMonitor(connection, group, topics, idleClock);
        watch.thread.start();
        return watch;
    }

    public boolean isAlive() {
        return thread.isAlive();
    }

    private List<TopicPartition> partitionsOf(String topic) throws InterruptedException, ExecutionException {
        return Objects.requireNonNull(admin.describeTopics(List.of(topic))
                        .allTopicNames()
                        .get()
                        .get(topic))
                .partitions()
                .stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    private void watch(List<String> topics, IdleClock idleClock) {
        try {
            while (true) {
                long start = System.nanoTime();
                Thread.sleep(PAUSE.toMillis());
                if (mayAssumeRead(idleClock) || haveBeenRead(topics)) {
                    idleClock.advance(
                            Math.min(MAX_ROUND_MILLIS, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)));
                }
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("No longer watching the input of {}", group);
        } finally {
            Thread.interrupted();
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /**
     * While no input comes and no time-out is near, the broker is asked at only some rounds. That may count under two
     * seconds of a backlog as silence, but closes nothing during it.
     */
    private boolean mayAssumeRead(IdleClock idleClock) {
        return ++rounds % ROUNDS_AT_REST != 0 && wasUnchanged && !idleClock.isTimeoutExpected();
    }

    private boolean haveBeenRead(List<String> topics) throws InterruptedException {
        wasUnchanged = false;
        try {
            wasUnchanged = isUnchanged();
            if (!wasUnchanged) {
                watched.clear();
                for (String topic : topics) {
                    List<TopicPartition> partitions = partitionsOf(topic);
                    awaitRead(endsOf(partitions));
                    watched.addAll(partitions);
                }
            }
            failedRounds = 0;
            return true;
        } catch (InterruptException e) {
            throw e;
        } catch (ExecutionException | KafkaException e) {
            watched.clear();
            if (++failedRounds == ROUNDS_TO_WARN) {
                LOG.warn(
                        "Cannot tell how far {} has read, so no step will close on silence: {}", group, e.getMessage());
            }
            return false;
        }
    }

    /** One request tells that nothing has come since the last round. Now and then a full round looks for new partitions. */
    private boolean isUnchanged() throws InterruptedException, ExecutionException {
        return !watched.isEmpty()
                && rounds % ROUNDS_TO_DESCRIBE != 0
                && endsOf(watched).entrySet().stream().allMatch(end -> readTo(end.getKey()) >= end.getValue());
    }

    private Map<TopicPartition, Long> endsOf(List<TopicPartition> partitions)
            throws InterruptedException, ExecutionException {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        admin.listOffsets(latest).all().get().forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    private void awaitRead(Map<TopicPartition, Long> ends) throws InterruptedException, ExecutionException {
        for (boolean isFirst = true; ; isFirst = false) {
            ends.entrySet().removeIf(end -> readTo(end.getKey()) >= end.getValue());
            if (ends.isEmpty()) {
                return;
            }
            Thread.sleep(PAUSE.toMillis() / 2);
            Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get();
            for (TopicPartition partition : ends.keySet()) {
                OffsetAndMetadata offset = committed.get(partition);
                if (offset != null && offset.offset() > readTo(partition)) {
                    readTo.put(partition, offset.offset());
                } else if (!isFirst) {
                    passOverMarkers(partition);
                }
            }
        }
    }

    /** A partition may end in transaction markers or aborted records, which the group need never commit past. */
    private void passOverMarkers(TopicPartition partition) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, readTo(partition));
        if (consumer.poll(PAUSE.dividedBy(2)).isEmpty()) {
            readTo.put(partition, consumer.position(partition));
        }
    }

    private long readTo(TopicPartition partition) {
        return readTo.getOrDefault(partition, 0L);
    }

    @Override
    public void close() {
        thread.interrupt();
        admin.close(Duration.ZERO);
    }
}
