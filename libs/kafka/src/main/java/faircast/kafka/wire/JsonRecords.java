package faircast.kafka.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import faircast.kafka.registry.BoundedCache;
import faircast.kafka.registry.SchemaRegistry;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DatumReader;

/**
 * Writes any record as JSON for people: with the field names of the schema that it was written with, and ISO times.
 * Bytes are written as text if they are text, and otherwise as {@code base64:...}. It is for one thread.
 */
public final class JsonRecords {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();
    private static final Pattern NOT_TEXT = Pattern.compile("[\\x{FFFD}\\p{Cntrl}&&[^\\t\\r\\n]]");

    private final SchemaRegistry registry;
    private final BoundedCache<SchemaId, DatumReader<GenericRecord>> readers = new BoundedCache<>();

    public JsonRecords(SchemaRegistry registry) {
        this.registry = registry;
    }

    /** One line, whose times have the zone's offset. Throws as {@link AvroCodec#decode} does. */
    public String toJson(byte[] value, ZoneId zone) {
        DatumReader<GenericRecord> reader =
                readers.get(Framing.schemaId(value), id -> new GenericDatumReader<>(id.lookUp(registry)));
        StringWriter line = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(line)) {
            GenericRecord record = reader.read(null, Framing.body(value));
            write(out, record.getSchema(), record, zone);
        } catch (IOException | RuntimeException e) {
            throw new BadRecordException(RejectReason.UNREADABLE, "the value does not match its schema");
        }
        return line.toString();
    }

    private static void write(JsonGenerator out, Schema schema, Object datum, ZoneId zone) throws IOException {
        switch (schema.getType()) {
            case RECORD -> {
                out.writeStartObject();
                for (Schema.Field field : schema.getFields()) {
                    out.writeFieldName(field.name());
                    write(out, field.schema(), ((GenericRecord) datum).get(field.pos()), zone);
                }
                out.writeEndObject();
            }
            case MAP -> {
                SortedMap<String, Object> sorted = new TreeMap<>();
                ((Map<?, ?>) datum).forEach((name, item) -> sorted.put(name.toString(), item));
                out.writeStartObject();
                for (Map.Entry<String, Object> entry : sorted.entrySet()) {
                    out.writeFieldName(entry.getKey());
                    write(out, schema.getValueType(), entry.getValue(), zone);
                }
                out.writeEndObject();
            }
            case ARRAY -> {
                out.writeStartArray();
                for (Object item : (List<?>) datum) {
                    write(out, schema.getElementType(), item, zone);
                }
                out.writeEndArray();
            }
            case UNION -> write(out, schema.getTypes().get(GenericData.get().resolveUnion(schema, datum)), datum, zone);
            case LONG -> writeLong(out, schema, (Long) datum, zone);
            case BYTES -> out.writeString(text(Chunks.bytesOf((ByteBuffer) datum)));
            case STRING, ENUM, FIXED -> out.writeString(datum.toString());
            case NULL, BOOLEAN, INT, FLOAT, DOUBLE -> out.writeObject(datum);
        }
    }

    private static void writeLong(JsonGenerator out, Schema schema, long value, ZoneId zone) throws IOException {
        if (schema.getLogicalType() instanceof LogicalTypes.TimestampMillis) {
            out.writeString(DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                    Instant.ofEpochMilli(value).atZone(zone)));
        } else {
            out.writeNumber(value);
        }
    }

    /** Bytes as text if they are text, and otherwise as {@code base64:...}. */
    public static String text(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        return isText(text) ? text : "base64:" + Base64.getEncoder().encodeToString(bytes);
    }

    static boolean isText(String decoded) {
        return !NOT_TEXT.matcher(decoded).find();
    }
}
