package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.RecordFields;
import faircast.kafka.wire.RejectReason;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a record says, once it is out of its envelope. A plain record only adds; a database's change event also says what
 * the row was before.
 */
record Change(Kind kind, Optional<Row> before, Optional<Row> after) {
    enum Kind {
        /** A plain record, an insert or an update. */
        WRITE,
        DELETE,
        /** A record with no value, of which only the key is known. */
        TOMBSTONE
    }

    /** Throws {@link BadRecordException} if the record cannot be read. */
    static Change of(SourceRecord record, RecordFields fields) {
        Supplier<JsonNode> key = new LazyKey(record, fields);
        byte[] bytes = record.value();
        JsonNode value = bytes == null ? MissingNode.getInstance() : fields.ofValue(bytes);
        if (value.isMissingNode() || value.isNull()) {
            return new Change(Kind.TOMBSTONE, Optional.of(row(record, key, key.get(), value)), Optional.empty());
        }
        if (isChangeEvent(value)) {
            return ofEvent(record, key, value);
        }
        Optional<Row> row = Optional.of(new Row(record, key, List.of(value)));
        // Debezium's transform that flattens events marks a delete so.
        return value.path("__deleted").asBoolean()
                ? new Change(Kind.DELETE, row, Optional.empty())
                : new Change(Kind.WRITE, Optional.empty(), row);
    }

    static boolean isChangeEvent(JsonNode value) {
        return value.path("op").isTextual()
                && (value.has("after")
                        || value.has("before")
                        || value.path("source").has("connector"));
    }

    private static Change ofEvent(SourceRecord record, Supplier<JsonNode> key, JsonNode event) {
        Optional<Row> before = Optional.of(event.path("before"))
                .filter(JsonNode::isObject)
                .map(fields -> row(record, key, fields, event));
        return switch (event.get("op").asText()) {
            case "d" ->
                new Change(
                        Kind.DELETE,
                        before.or(() -> Optional.of(row(record, key, key.get(), event))),
                        Optional.empty());
            case "m" -> new Change(Kind.WRITE, Optional.empty(), Optional.empty());
            case "t" ->
                throw new BadRecordException(
                        RejectReason.INVALID_FIELD,
                        "the table was truncated, which names no reading and so withdraws none");
            default -> new Change(Kind.WRITE, before, Optional.of(row(record, key, event.path("after"), event)));
        };
    }

    /** Settings may name a column as {@code speed} or as {@code after.speed}, and either must find it in the old row too. */
    private static Row row(SourceRecord record, Supplier<JsonNode> key, JsonNode columns, JsonNode event) {
        ObjectNode envelope = JsonNodeFactory.instance.objectNode();
        event.properties().forEach(field -> envelope.set(field.getKey(), field.getValue()));
        return new Row(record, key, List.of(columns, envelope.set("after", columns)));
    }

    private static final class LazyKey implements Supplier<JsonNode> {
        private final SourceRecord record;
        private final RecordFields fields;
        private @Nullable JsonNode key;

        LazyKey(SourceRecord record, RecordFields fields) {
            this.record = record;
            this.fields = fields;
        }

        @Override
        public JsonNode get() {
            if (key == null) {
                key = fields.ofKey(record.key());
            }
            return key;
        }
    }
}
