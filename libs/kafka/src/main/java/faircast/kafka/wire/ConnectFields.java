package faircast.kafka.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Kafka Connect's JSON with {@code schemas.enable}: a payload, and beside it the schema that says what its numbers mean. */
final class ConnectFields {
    private ConnectFields() {}

    /** The payload with its logical types applied, or else the fields as they are. */
    static JsonNode unwrapped(JsonNode fields) {
        boolean isWrapped = fields.size() == 2 && fields.has("schema") && fields.has("payload");
        return isWrapped ? typed(fields.get("schema"), fields.get("payload")) : fields;
    }

    /** A key as Connect's {@code StringConverter} writes it: {@code Struct{road=5,lane=2}}. */
    static JsonNode ofStructText(String text) {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        for (String field :
                text.substring(text.indexOf('{') + 1, text.length() - 1).split(",(?=\\w+=)", -1)) {
            int equals = field.indexOf('=');
            fields.put(field.substring(0, Math.max(0, equals)), field.substring(equals + 1));
        }
        return fields;
    }

    private static JsonNode typed(JsonNode schema, JsonNode value) {
        if (value instanceof ObjectNode struct) {
            for (JsonNode field : schema.path("fields")) {
                String name = field.path("field").asText();
                if (struct.has(name)) {
                    struct.set(name, typed(field, struct.get(name)));
                }
            }
        } else if (value instanceof ArrayNode items) {
            for (int i = 0; i < items.size(); i++) {
                items.set(i, typed(schema.path("items"), items.get(i)));
            }
        }
        return LogicalValues.of(
                schema.path("name").asText(),
                value,
                schema.path("parameters").path("scale").asInt());
    }
}
