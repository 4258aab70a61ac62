package faircast.kafka.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Decodes Avro of any schema into a tree of fields. No length or count is believed beyond what the record's own size
 * allows, so a corrupt record cannot exhaust the heap.
 */
final class AvroFields {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** A null takes no bytes, so a record can have more values than bytes. */
    private static final int MAX_NODES_PER_BYTE = 8;

    private static final int MIN_NODES_ALLOWED = 10_000;

    private final BinaryDecoder in;
    private final int size;
    private long nodesLeft;

    private AvroFields(byte[] body) {
        this.in = DecoderFactory.get().binaryDecoder(body, null);
        this.size = body.length;
        this.nodesLeft = MIN_NODES_ALLOWED + (long) MAX_NODES_PER_BYTE * size;
    }

    static JsonNode read(Schema schema, byte[] body) {
        try {
            AvroFields fields = new AvroFields(body);
            JsonNode tree = fields.next(schema, 0);
            if (!fields.in.isEnd()) {
                throw new IOException("bytes are left over after its last field");
            }
            return tree;
        } catch (IOException | RuntimeException e) {
            throw new BadRecordException(
                    RejectReason.UNREADABLE,
                    "the value cannot be read as a " + schema.getFullName() + ": "
                            + Objects.requireNonNullElse(e.getMessage(), "it ends too soon"));
        }
    }

    private JsonNode next(Schema schema, int depth) throws IOException {
        if (depth > RecordFields.MAX_DEPTH || --nodesLeft < 0) {
            throw new IOException("it is nested too deeply, or claims more items than it can hold");
        }
        JsonNode plain = plain(schema, depth);
        String type = schema.getProp(LogicalType.LOGICAL_TYPE_PROP);
        if (type == null) {
            type = schema.getType() == Schema.Type.RECORD ? schema.getFullName() : schema.getProp("connect.name");
        }
        int scale = schema.getObjectProp("scale") instanceof Integer given ? given : 0;
        return type == null ? plain : LogicalValues.of(type, plain, scale);
    }

    private JsonNode plain(Schema schema, int depth) throws IOException {
        return switch (schema.getType()) {
            case RECORD -> record(schema, depth);
            case ARRAY -> array(schema, depth);
            case MAP -> map(schema, depth);
            case UNION -> next(schema.getTypes().get(in.readIndex()), depth);
            case ENUM -> NODES.textNode(schema.getEnumSymbols().get(in.readEnum()));
            case STRING -> NODES.textNode(text());
            case BYTES -> NODES.binaryNode(bytes(in.readLong()));
            case FIXED -> NODES.binaryNode(bytes(schema.getFixedSize()));
            case INT -> NODES.numberNode(in.readInt());
            case LONG -> NODES.numberNode(in.readLong());
            // Widened as it is, the float 61.2 would be 61.200000762939453.
            case FLOAT -> NODES.numberNode(Double.parseDouble(Float.toString(in.readFloat())));
            case DOUBLE -> NODES.numberNode(in.readDouble());
            case BOOLEAN -> NODES.booleanNode(in.readBoolean());
            case NULL -> NODES.nullNode();
        };
    }

    private JsonNode record(Schema schema, int depth) throws IOException {
        ObjectNode fields = NODES.objectNode();
        for (Schema.Field field : schema.getFields()) {
            fields.set(field.name(), next(field.schema(), depth + 1));
        }
        return fields;
    }

    private JsonNode array(Schema schema, int depth) throws IOException {
        ArrayNode items = NODES.arrayNode();
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (long i = 0; i < block; i++) {
                items.add(next(schema.getElementType(), depth + 1));
            }
        }
        return items;
    }

    private JsonNode map(Schema schema, int depth) throws IOException {
        ObjectNode entries = NODES.objectNode();
        for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
            for (long i = 0; i < block; i++) {
                entries.set(text(), next(schema.getValueType(), depth + 1));
            }
        }
        return entries;
    }

    private String text() throws IOException {
        return new String(bytes(in.readLong()), StandardCharsets.UTF_8);
    }

    private byte[] bytes(long length) throws IOException {
        if (length < 0 || length > size) {
            throw new IOException("it claims a field of " + length + " bytes, and has " + size + " in all");
        }
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }
}
