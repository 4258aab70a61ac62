package faircast.kafka.wire;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The record header in which Confluent's serializers can name the schema, leaving the value as bare Avro. It holds what
 * a {@link Framing} prefix would, so it is put before the value on arrival. The value then says all about itself,
 * wherever it waits, and when it is rejected and sent again.
 */
public final class SchemaHeader {
    public static final String NAME = "__value_schema_id";

    private static final String OF_KEY = "__key_schema_id";
    private static final int MAX_SHOWN_BYTES = 20;

    private SchemaHeader() {}

    /** The value with the header as its prefix. Throws {@link BadRecordException} if it needs a header that is malformed. */
    public static byte @Nullable [] fold(Headers headers, byte @Nullable [] value) {
        return fold(headers.lastHeader(NAME), value);
    }

    /** The same for a key, which stays as it is if its header is malformed. */
    public static byte @Nullable [] foldKey(Headers headers, byte @Nullable [] key) {
        try {
            return fold(headers.lastHeader(OF_KEY), key);
        } catch (BadRecordException e) {
            return key;
        }
    }

    private static byte @Nullable [] fold(@Nullable Header header, byte @Nullable [] value) {
        byte[] prefix = header == null ? null : header.value();
        // Confluent's serializer for JSON Schema sets the header too, and JSON is read without a schema.
        if (prefix == null || value == null || JsonObservation.isWholeObject(value)) {
            return value;
        }
        if (prefix.length > 0 && Framing.prefixLength(prefix) == prefix.length) {
            return ByteBuffer.allocate(prefix.length + value.length)
                    .put(prefix)
                    .put(value)
                    .array();
        }
        if (Framing.seemsPrefixed(value, 0)) {
            return value;
        }
        throw new BadRecordException(
                RejectReason.UNREADABLE,
                "the header " + NAME + " must be the byte 1 and a GUID of 16 bytes, or the byte 0 and an id of 4;"
                        + " it has " + prefix.length + " bytes, which start with 0x"
                        + HexFormat.of().formatHex(prefix, 0, Math.min(prefix.length, MAX_SHOWN_BYTES)));
    }

    /** For a reader that cannot reject: a value with a malformed header stays as it is, and fails when it is decoded. */
    public static byte @Nullable [] foldIfWellFormed(Headers headers, byte @Nullable [] value) {
        try {
            return fold(headers, value);
        } catch (BadRecordException e) {
            return value;
        }
    }
}
