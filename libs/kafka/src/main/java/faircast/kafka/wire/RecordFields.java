package faircast.kafka.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import faircast.kafka.registry.BoundedCache;
import faircast.kafka.registry.SchemaRegistry;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Reads a key or value of any shape as a tree of fields: JSON, with or without Kafka Connect's schema around it, and Avro
 * through the registry. A time whose schema says that it is one becomes a node that holds an {@link java.time.Instant}, or
 * a {@link java.time.LocalDateTime} if it has no zone.
 *
 * <p>It throws as {@link AvroCodec#decode} does, and is safe between threads.
 */
public final class RecordFields {
    static final int MAX_DEPTH = 64;

    private static final ObjectMapper JSON = jsonReader(MAX_DEPTH);

    private final SchemaRegistry registry;
    private final BoundedCache<SchemaId, Schema> schemas = new BoundedCache<>();

    public RecordFields(SchemaRegistry registry) {
        this.registry = registry;
    }

    /** It takes NaN for a number, and refuses anything after the value. */
    static ObjectMapper jsonReader(int maxDepth) {
        return JsonMapper.builder(JsonFactory.builder()
                        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(maxDepth)
                                .build())
                        .build())
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
    }

    public JsonNode ofValue(byte[] value) {
        return Framing.prefixLength(value) > 0 ? Framing.decodeEitherPrefix(value, this::framed) : json(value);
    }

    /** A key may also be plain text, or a whole number as Kafka's own serializers write one. */
    public JsonNode ofKey(byte @Nullable [] key) {
        if (key == null) {
            return MissingNode.getInstance();
        }
        String text = new String(key, StandardCharsets.UTF_8);
        boolean isText = JsonRecords.isText(text);
        if (!isText && key.length == Integer.BYTES) {
            return LongNode.valueOf(new BigInteger(key).longValue());
        }
        if (isText && text.startsWith("Struct{") && text.endsWith("}")) {
            return ConnectFields.ofStructText(text);
        }
        try {
            JsonNode fields = ofValue(key);
            // An id such as 1e5 or 1.50 must keep its spelling.
            return isText && fields.isNumber() && !text.startsWith("{") ? TextNode.valueOf(text) : fields;
        } catch (BadRecordException e) {
            if (isText) {
                return TextNode.valueOf(text);
            }
            if (key.length == Long.BYTES) {
                return LongNode.valueOf(new BigInteger(key).longValue());
            }
            throw new BadRecordException(e.reason(), e.getMessage().replaceFirst("the value", "the key"));
        }
    }

    /** Confluent's serializer for JSON Schema writes the same prefix as that for Avro. */
    private JsonNode framed(byte[] value) {
        byte[] body = Arrays.copyOfRange(value, Framing.prefixLength(value), value.length);
        if (JsonObservation.isJson(body)) {
            try {
                return JSON.readTree(body);
            } catch (IOException notJson) {
                return avro(value, body);
            }
        }
        return avro(value, body);
    }

    private JsonNode avro(byte[] value, byte[] body) {
        return AvroFields.read(schemas.get(Framing.schemaId(value), id -> id.lookUp(registry)), body);
    }

    private static JsonNode json(byte[] value) {
        try {
            JsonNode fields = JSON.readTree(value);
            if (fields.isMissingNode()) {
                throw new IOException("it is empty");
            }
            return ConnectFields.unwrapped(fields);
        } catch (IOException e) {
            String detail = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new BadRecordException(
                    RejectReason.UNREADABLE,
                    "the value is neither Avro in the Confluent wire format nor JSON: " + detail);
        }
    }
}
