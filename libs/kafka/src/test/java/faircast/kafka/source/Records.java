package faircast.kafka.source;

import faircast.kafka.SchemasInMemory;
import faircast.kafka.wire.RecordFields;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;

/** Source records for tests. Their JSON is written with single quotes. */
final class Records {
    static final long TIMESTAMP = 1_339_081_500_000L;

    private final SchemasInMemory registry = new SchemasInMemory();
    final RecordFields fields = new RecordFields(registry);

    static byte[] json(String text) {
        return text == null ? null : text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    static SourceRecord of(byte[] key, byte[] value) {
        return new SourceRecord("feed", 0, 7, TIMESTAMP, key, value);
    }

    /** In the Confluent wire format, from Avro's own JSON encoding. */
    byte[] avro(String schemaText, String datum) {
        Schema schema = new Schema.Parser().parse(schemaText.replace('\'', '"'));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ByteBuffer.allocate(5)
                .put((byte) 0)
                .putInt(registry.idOf("feed", schema))
                .array());
        try {
            Object read = new GenericDatumReader<>(schema)
                    .read(null, DecoderFactory.get().jsonDecoder(schema, datum.replace('\'', '"')));
            new GenericDatumWriter<>(schema).write(read, EncoderFactory.get().directBinaryEncoder(out, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
