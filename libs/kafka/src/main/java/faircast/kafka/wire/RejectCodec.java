package faircast.kafka.wire;

import faircast.Reject;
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
        String message = problem.getMessage();
        Reject reject = new Reject(
                problem.reason().code(),
                message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH)),
                problem.panel(),
                now,
                kept(key),
                kept(value),
                isTooLarge(key) || isTooLarge(value));
        String checksum =
                UUID.nameUUIDFromBytes(value == null ? new byte[0] : value).toString();
        return new Keyed(Objects.requireNonNullElse(problem.panel(), "") + "/" + checksum, avro.encode(reject));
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
