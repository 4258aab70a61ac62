package faircast.kafka.progress;

import faircast.InputProgress;
import faircast.ProgressRecord;
import faircast.ShardProgress;
import faircast.SourceProgress;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;

/** The records of the progress topic, to and from bytes. */
public final class ProgressCodec {
    /** The most series that a record names. It counts the rest. */
    public static final int MAX_IDS = 100;

    private final AvroCodec<ProgressRecord> avro;

    public ProgressCodec(Wire wire) {
        this.avro = wire.codec(Topic.PROGRESS, ProgressRecord.class);
    }

    public static String shardKey(PanelId panel, String shard) {
        return panel.keyPrefix() + "shard/" + shard;
    }

    public static String sourceKey(PanelId panel) {
        return panel.keyPrefix() + "source";
    }

    public static boolean hasWaiting(InputProgress input) {
        return input.getAwaitingRegistry() > 0 || !input.getAwaitingPanel().isEmpty();
    }

    public Keyed encode(PanelId panel, ShardProgress shard) {
        return new Keyed(
                shardKey(panel, shard.getShard()),
                avro.encode(new ProgressRecord(panel.name(), panel.generation(), shard, null, null)));
    }

    public Keyed encode(PanelId panel, SourceProgress source) {
        return new Keyed(
                sourceKey(panel),
                avro.encode(new ProgressRecord(panel.name(), panel.generation(), null, source, null)));
    }

    /** A tombstone, if there is nothing to say. */
    public Keyed encode(InputProgress input) {
        return new Keyed(
                "/input/" + input.getPartition(),
                !hasWaiting(input) && input.getNewest().isEmpty()
                        ? null
                        : avro.encode(new ProgressRecord("", 0L, null, null, input)));
    }

    /** Throws as {@link AvroCodec#decode} does. */
    public ProgressRecord decode(byte[] value) {
        return avro.decode(value);
    }
}
