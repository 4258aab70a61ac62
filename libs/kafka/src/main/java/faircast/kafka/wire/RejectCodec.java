package faircast.kafka.wire;

import faircast.Reject;
import faircast.SourcePlace;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Rejects, to and from bytes. */
public final class RejectCodec {
    // A reject must itself fit in a record, however large the original was.
    private static final int MAX_KEPT_BYTES = 256 * 1_024;
    private static final int MAX_MESSAGE_LENGTH = 1_000;

    private final AvroCodec<Reject> avro;

    public RejectCodec(Wire wire) {
        this.avro = wire.codec(Topic.REJECTS, Reject.class);
    }

    /** The reject for a record with this key and value. */
    public Keyed encode(BadRecordException problem, byte @Nullable [] key, byte @Nullable [] value, Instant now) {
        String checksum =
                UUID.nameUUIDFromBytes(value == null ? new byte[0] : value).toString();
        return keyed(checksum, rejectOf(problem, key, value, now, null));
    }

    /** The reject for a record of a panel's source, which its place tells apart from others with the same bytes. */
    public Keyed encode(
            BadRecordException problem,
            byte @Nullable [] key,
            byte @Nullable [] value,
            Instant now,
            SourcePlace place) {
        return keyed(
                place.getTopic() + "/" + place.getPartition() + "/" + place.getOffset(),
                rejectOf(problem, key, value, now, place));
    }

    private Keyed keyed(String id, Reject reject) {
        return new Keyed(Objects.requireNonNullElse(reject.getPanel(), "") + "/" + id, avro.encode(reject));
    }

    private static Reject rejectOf(
            BadRecordException problem,
            byte @Nullable [] key,
            byte @Nullable [] value,
            Instant now,
            @Nullable SourcePlace place) {
        String message = problem.getMessage();
        return new Reject(
                problem.reason().code(),
                message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH)),
                problem.panel(),
                now,
                kept(key),
                kept(value),
                isTooLarge(key) || isTooLarge(value),
                place);
    }

    public Reject decode(byte[] value) {
        return avro.decode(value);
    }

    private static @Nullable ByteBuffer kept(byte @Nullable [] original) {
        return original == null ? null : ByteBuffer.wrap(original, 0, Math.min(original.length, MAX_KEPT_BYTES));
    }

    private static boolean isTooLarge(byte @Nullable [] original) {
        return original != null && original.length > MAX_KEPT_BYTES;
    }
}
