package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import faircast.core.InputException;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.RejectReason;
import faircast.kafka.wire.TextValues;
import java.time.Instant;
import java.util.List;

/** A place in a record that a setting names: a dotted path in its value, or a part of the record that starts with $. */
final class Field {
    static final String KEY = "$key";
    static final String TIMESTAMP = "$timestamp";
    static final String TOPIC = "$topic";
    static final String VALUE = "$value";

    private final String setting;
    private final String path;
    private final List<String> names;

    Field(String setting, String path) {
        this.setting = setting;
        this.path = path;
        this.names = List.of(path.split("\\.", -1));
        if (names.contains("")) {
            throw new InputException(
                    "the setting " + setting + " names \"" + path + "\"; write a field as speed, or sensor.speed");
        }
    }

    String path() {
        return path;
    }

    String lastName() {
        return names.get(names.size() - 1);
    }

    /** A missing node if the row has no such field. */
    JsonNode in(Row row) {
        return switch (names.get(0)) {
            case KEY -> find(row.key(), 1);
            case VALUE -> find(row.scopes().get(0), 1);
            case TOPIC -> TextNode.valueOf(row.record().topic());
            case TIMESTAMP ->
                row.record().timestamp() < 0
                        ? MissingNode.getInstance()
                        : new POJONode(Instant.ofEpochMilli(row.record().timestamp()));
            default -> inScopes(row);
        };
    }

    /** Throws {@link BadRecordException} if the field is missing or null. */
    JsonNode required(Row row) {
        JsonNode node = in(row);
        if (node.isMissingNode() || node.isNull()) {
            throw missing(row);
        }
        return node;
    }

    BadRecordException missing(Row row) {
        return new BadRecordException(
                RejectReason.INVALID_FIELD,
                "the field " + path + " (" + setting + ") is " + (in(row).isNull() ? "null" : "missing") + "; "
                        + row.describe());
    }

    BadRecordException invalid(JsonNode node, String expected) {
        return new BadRecordException(
                RejectReason.INVALID_FIELD,
                "the field " + path + " (" + setting + ") is " + TextValues.shown(node) + "; it must be " + expected);
    }

    /** A value as an id or a filter sees it, so that 716939, 716939.0 and "716939" are one. */
    static String textOf(JsonNode node) {
        boolean isWhole = node.isFloatingPointNumber() && node.canConvertToExactIntegral() && node.canConvertToLong();
        return isWhole ? Long.toString(node.asLong()) : node.asText().strip();
    }

    private JsonNode inScopes(Row row) {
        for (JsonNode scope : row.scopes()) {
            JsonNode found = find(scope, 0);
            if (!found.isMissingNode()) {
                return found;
            }
        }
        return MissingNode.getInstance();
    }

    /** A field's own name may have dots in it, and an array's items are numbered from 0. */
    private JsonNode find(JsonNode node, int from) {
        if (from == names.size()) {
            return node;
        }
        String name = names.get(from);
        if (node.isArray()) {
            return name.matches("\\d{1,6}")
                    ? find(node.path(Integer.parseInt(name)), from + 1)
                    : MissingNode.getInstance();
        }
        for (int next = from + 1; ; next++) {
            JsonNode found = node.has(name) ? find(node.get(name), next) : MissingNode.getInstance();
            if (!found.isMissingNode() || next == names.size()) {
                return found;
            }
            name = name + "." + names.get(next);
        }
    }
}
