package faircast.kafka.feed;

import faircast.Reject;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.source.Cell;
import faircast.kafka.source.Mapped;
import faircast.kafka.source.SourceMapper;
import faircast.kafka.source.SourceRecord;
import faircast.kafka.source.SourceTopics;
import faircast.kafka.source.TopicSample;
import faircast.kafka.wire.RecordFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/**
 * Maps the records that one panel's rejects hold, by its present source. A reading is left out if a later record of its
 * partition has revised or withdrawn it, since sending it now would undo that.
 */
final class Remapper {
    private final Cluster cluster;
    private final SourceMapper mapper;

    /** The offset of the last record for each of the readings that are to be sent. */
    private final Map<Written, Long> lastOffsets = new HashMap<>();

    private record Written(TopicPartition partition, Cell cell) {}

    /** The panel must have a source. */
    Remapper(Cluster cluster, DefinedPanel defined) {
        this.cluster = cluster;
        this.mapper = new SourceMapper(
                defined.panel(),
                defined.catalog(),
                new RecordFields(cluster.wire().registry()));
    }

    /** One for each reject. Of an array, only the readings that were not used are mapped. */
    List<Mapped> map(List<Reject> rejects) {
        List<Mapped> all = rejects.stream()
                .map(reject -> mapper.map(
                        SourceRecord.of(reject), Set.copyOf(reject.getSource().getItems())))
                .toList();
        Map<TopicPartition, Long> firstOffsets = new HashMap<>();
        for (Mapped mapped : all) {
            SourceRecord record = mapped.record();
            mapped.observations().forEach(observation -> {
                lastOffsets.merge(new Written(partitionOf(record), Cell.of(observation)), record.offset(), Math::max);
                firstOffsets.merge(partitionOf(record), record.offset(), Math::min);
            });
        }
        readLaterRecords(firstOffsets);
        return all.stream().map(this::withoutReplaced).toList();
    }

    private void readLaterRecords(Map<TopicPartition, Long> from) {
        try (SourceTopics topics = new SourceTopics(cluster.connection())) {
            from.keySet()
                    .removeIf(partition -> topics.layoutOf(partition.topic())
                            .filter(layout -> layout.partitions().contains(partition))
                            .isEmpty());
        }
        if (!from.isEmpty()) {
            TopicSample.readFrom(
                    cluster.connection(),
                    from,
                    record -> mapper.map(record)
                            .observations()
                            .forEach(observation -> lastOffsets.computeIfPresent(
                                    new Written(partitionOf(record), Cell.of(observation)),
                                    (written, last) -> Math.max(last, record.offset()))));
        }
    }

    private Mapped withoutReplaced(Mapped mapped) {
        SourceRecord record = mapped.record();
        return new Mapped(
                record,
                mapped.observations().stream()
                        .filter(each -> lastOffsets.getOrDefault(new Written(partitionOf(record), Cell.of(each)), -1L)
                                <= record.offset())
                        .toList(),
                mapped.problem(),
                mapped.badItems());
    }

    private static TopicPartition partitionOf(SourceRecord record) {
        return new TopicPartition(record.topic(), record.partition());
    }
}
