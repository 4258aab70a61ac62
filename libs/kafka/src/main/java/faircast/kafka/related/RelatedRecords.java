package faircast.kafka.related;

import faircast.Chunk;
import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.panel.Training;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The records that one panel has on the related topic, and those that would change them. */
public final class RelatedRecords {
    private final Cluster cluster;
    private final PanelId panel;
    private final SortedMap<String, byte[]> stored = new TreeMap<>();

    private RelatedRecords(Cluster cluster, PanelId panel) {
        this.cluster = cluster;
        this.panel = panel;
    }

    /** Nothing else lists a panel's keys, so the topic is read in full. */
    public static RelatedRecords read(Cluster cluster, PanelId panel) {
        RelatedRecords records = new RelatedRecords(cluster, panel);
        try (TopicReader reader = new TopicReader(cluster, Topic.RELATED)) {
            reader.readToEnd(record -> {
                if (record.key().startsWith(panel.keyPrefix())) {
                    records.stored.compute(record.key(), (key, before) -> record.value());
                }
            });
        }
        return records;
    }

    /** What makes these the panel's related series; nothing if they are already. */
    public List<Keyed> replacingWith(Dataset related) {
        if (!cluster.has(Topic.RELATED)) {
            throw new InputException(Training.RELATED + " needs the topic " + cluster.topic(Topic.RELATED)
                    + ", which is missing and may not be created; create it, compacted and with one partition, and"
                    + " restart the trainer");
        }
        AvroCodec<Chunk> codec = cluster.wire().codec(Topic.RELATED, Chunk.class);
        SortedMap<String, byte[]> leftOver = new TreeMap<>(stored);
        List<Keyed> records = new ArrayList<>();
        boolean isSame = true;
        for (Chunk chunk : Chunks.split(RelatedFormat.toBytes(related))) {
            Keyed record = new Keyed(RelatedView.key(panel, chunk.getIndex()), codec.encode(chunk));
            isSame &= Arrays.equals(leftOver.remove(record.key()), record.value());
            records.add(record);
        }
        leftOver.keySet().forEach(key -> records.add(Keyed.tombstone(key)));
        return isSame ? List.of() : records;
    }

    public List<Keyed> removing() {
        return stored.keySet().stream().map(Keyed::tombstone).toList();
    }
}
