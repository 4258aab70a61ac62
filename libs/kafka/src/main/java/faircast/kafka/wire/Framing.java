package faircast.kafka.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Function;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * The Confluent wire format: a prefix that names the schema, then the Avro body. The prefix is a zero byte and the
 * schema's id in four bytes, or a one and its GUID in sixteen. Faircast writes the first.
 */
final class Framing {
    private static final byte ID_MAGIC = 0;
    private static final byte GUID_MAGIC = 1;
    private static final int ID_LENGTH = 5;
    private static final int GUID_LENGTH = 17;

    private Framing() {}

    static byte[] header(int schemaId) {
        return ByteBuffer.allocate(ID_LENGTH).put(ID_MAGIC).putInt(schemaId).array();
    }

    /** The length of the prefix that the bytes start with, or 0 if they start with none. */
    static int prefixLength(byte[] bytes) {
        if (bytes.length >= ID_LENGTH && bytes[0] == ID_MAGIC) {
            return ID_LENGTH;
        }
        return bytes.length >= GUID_LENGTH && bytes[0] == GUID_MAGIC ? GUID_LENGTH : 0;
    }

    static SchemaId schemaId(byte[] value) {
        ByteBuffer bytes = ByteBuffer.wrap(value);
        return switch (prefixLength(value)) {
            case ID_LENGTH -> new SchemaId.Numeric(bytes.getInt(1));
            case GUID_LENGTH -> new SchemaId.Guid(new UUID(bytes.getLong(1), bytes.getLong(1 + Long.BYTES)));
            default ->
                throw new BadRecordException(
                        RejectReason.UNREADABLE,
                        "the value is neither a JSON object nor Avro in the Confluent wire format");
        };
    }

    static BinaryDecoder body(byte[] value) {
        int start = prefixLength(value);
        return DecoderFactory.get().binaryDecoder(value, start, value.length - start, null);
    }

    /**
     * Whether an id's prefix is likely at this offset. Bare Avro often starts with one zero, for a null, but seldom
     * with two; and a registry's ids are below 2^24.
     */
    static boolean seemsPrefixed(byte[] bytes, int offset) {
        return bytes.length - offset >= ID_LENGTH && bytes[offset] == ID_MAGIC && bytes[offset + 1] == 0;
    }

    /**
     * Decodes a value, or failing that a prefixed value that is its body. That is what {@link SchemaHeader} makes of a
     * record from a stream processor that passed on its input's header, and wrote a new value with a prefix.
     */
    static <R> R decodeEitherPrefix(byte[] value, Function<byte[], R> decoder) {
        try {
            return decoder.apply(value);
        } catch (BadRecordException outer) {
            int start = prefixLength(value);
            if (!isOfTheFraming(outer) || !seemsPrefixed(value, start)) {
                throw outer;
            }
            try {
                return decoder.apply(Arrays.copyOfRange(value, start, value.length));
            } catch (BadRecordException inner) {
                throw isOfTheFraming(inner) ? outer : inner;
            }
        }
    }

    private static boolean isOfTheFraming(BadRecordException problem) {
        return problem.reason() == RejectReason.UNREADABLE || problem.reason() == RejectReason.UNKNOWN_SCHEMA;
    }
}
