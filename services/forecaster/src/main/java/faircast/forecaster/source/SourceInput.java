package faircast.forecaster.source;

import faircast.core.time.Grid;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.source.Mapped;
import faircast.kafka.source.SourceMapper;
import faircast.kafka.source.SourceRecord;
import faircast.kafka.topics.Consumers;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A source's records from where its group left off, mapped, and merged by time. It is for one thread. */
final class SourceInput implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final long REGISTRY_RETRY_MILLIS = 1_000;

    /** About how many readings' worth of memory the merge holds, over all partitions. */
    private static final int MAX_HELD = 50_000;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final List<TopicPartition> partitions;
    private final SourceMapper mapper;
    private final TimeMerge merge;
    private final Consumer<String> losses;
    private final Set<TopicPartition> awaitingRegistry = new HashSet<>();
    private @Nullable String registryProblem;
    private long askedRegistryMillis;
    private long lookedAtEndsMillis;

    /** @param losses is told, in a sentence, if records were deleted before they were read */
    SourceInput(
            Cluster cluster,
            String group,
            List<TopicPartition> partitions,
            SourceMapper mapper,
            Grid grid,
            Consumer<String> losses) {
        this.consumer = Consumers.ofCommitted(
                cluster.connection(),
                Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        group,
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false,
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "none"));
        this.partitions = partitions;
        this.mapper = mapper;
        this.merge = new TimeMerge(grid, partitions.size());
        this.losses = losses;
        this.lookedAtEndsMillis = nowMillis() - TimeMerge.HOLD_MILLIS;
    }

    /** Call it after the group's last writer has been fenced, or its offsets may yet move. */
    void seekToCommitted() {
        consumer.assign(partitions);
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(Set.copyOf(partitions));
        consumer.beginningOffsets(partitions).forEach((partition, first) -> {
            OffsetAndMetadata place = committed.get(partition);
            consumer.seek(partition, place == null ? first : place.offset());
        });
    }

    /** The records whose turn has come; none if nothing comes in a moment. */
    List<Mapped> poll() {
        pauseThoseThatWait();
        try {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            records.partitions().forEach(partition -> add(partition, records.records(partition)));
        } catch (OffsetOutOfRangeException e) {
            skipDeleted(e.offsetOutOfRangePartitions());
        }
        for (TopicPartition partition : partitions) {
            merge.readTo(
                    partition.partition(),
                    consumer.position(partition),
                    consumer.currentLag(partition).orElse(1) <= 0);
        }
        List<Mapped> taken = merge.take(nowMillis());
        if (merge.isWaiting() && nowMillis() - lookedAtEndsMillis >= TimeMerge.HOLD_MILLIS) {
            consumer.endOffsets(partitions).forEach((partition, end) -> merge.endsAt(partition.partition(), end));
            lookedAtEndsMillis = nowMillis();
        }
        return taken;
    }

    /** Where to start again so as to get all that {@link #poll} has not given. */
    Map<TopicPartition, OffsetAndMetadata> offsets() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        partitions.forEach(
                partition -> offsets.put(partition, new OffsetAndMetadata(merge.nextOffset(partition.partition()))));
        return offsets;
    }

    ConsumerGroupMetadata group() {
        return consumer.groupMetadata();
    }

    /** Why records wait for the registry, if they do. */
    Optional<String> problem() {
        return awaitingRegistry.isEmpty() ? Optional.empty() : Optional.ofNullable(registryProblem);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private void add(TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records) {
        awaitingRegistry.remove(partition);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            try {
                merge.add(mapper.map(SourceRecord.of(record)));
            } catch (RegistryUnavailableException e) {
                consumer.seek(partition, record.offset());
                awaitingRegistry.add(partition);
                registryProblem = e.getMessage();
                askedRegistryMillis = nowMillis();
                return;
            }
        }
    }

    private void pauseThoseThatWait() {
        boolean isTooSoon = nowMillis() - askedRegistryMillis < REGISTRY_RETRY_MILLIS;
        for (TopicPartition partition : partitions) {
            if (merge.weightOf(partition.partition()) > MAX_HELD / partitions.size()
                    || (isTooSoon && awaitingRegistry.contains(partition))) {
                consumer.pause(List.of(partition));
            } else {
                consumer.resume(List.of(partition));
            }
        }
    }

    /** An offset past the end means that the topic was cut or made again, and then all that it has is read. */
    private void skipDeleted(Map<TopicPartition, Long> wanted) {
        consumer.beginningOffsets(wanted.keySet()).forEach((partition, first) -> {
            long missed = first - wanted.getOrDefault(partition, first);
            losses.accept(
                    missed > 0
                            ? "the broker deleted " + missed + " records of " + partition
                                    + " before they were read; raise the topic's retention"
                            : partition + " is shorter than it was, and is read again from its start");
            consumer.seek(partition, first);
        });
    }

    private static long nowMillis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
