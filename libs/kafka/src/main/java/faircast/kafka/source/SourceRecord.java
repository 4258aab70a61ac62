package faircast.kafka.source;

import faircast.Reject;
import faircast.SourcePlace;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.SchemaHeader;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A record of a source topic. A header that named the schema of its key or value has become that one's prefix.
 *
 * @param timestamp epoch milliseconds; negative if it has none
 */
public record SourceRecord(
        String topic, int partition, long offset, long timestamp, byte @Nullable [] key, byte @Nullable [] value) {
    public static SourceRecord of(ConsumerRecord<byte[], byte[]> record) {
        return new SourceRecord(
                record.topic(),
                record.partition(),
                record.offset(),
                record.timestamp(),
                SchemaHeader.foldKey(record.headers(), record.key()),
                SchemaHeader.foldIfWellFormed(record.headers(), record.value()));
    }

    /** The record that a source's reject holds. */
    public static SourceRecord of(Reject reject) {
        SourcePlace place = reject.getSource();
        return new SourceRecord(
                place.getTopic(),
                place.getPartition(),
                place.getOffset(),
                place.getTimestamp().toEpochMilli(),
                bytesOf(reject.getKey()),
                bytesOf(reject.getValue()));
    }

    SourcePlace place(List<Integer> items) {
        return new SourcePlace(topic, partition, offset, Instant.ofEpochMilli(timestamp), items);
    }

    private static byte @Nullable [] bytesOf(@Nullable ByteBuffer kept) {
        return kept == null ? null : Chunks.bytesOf(kept);
    }
}
