package faircast.forecaster;

import faircast.kafka.wire.Keyed;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** A record as Confluent's {@code HeaderSchemaIdSerializer} writes it: bare Avro, with the schema's GUID in a header. */
record HeaderFramed(Keyed bare, byte[] header) {
    static HeaderFramed of(Keyed prefixed, UUID guid) {
        byte[] header = ByteBuffer.allocate(17)
                .put((byte) 1)
                .putLong(guid.getMostSignificantBits())
                .putLong(guid.getLeastSignificantBits())
                .array();
        byte[] value = prefixed.value();
        return new HeaderFramed(new Keyed(prefixed.key(), Arrays.copyOfRange(value, 5, value.length)), header);
    }

    Headers headers() {
        return new RecordHeaders().add("__value_schema_id", header);
    }
}
