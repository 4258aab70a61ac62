package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * What one reading's fields are looked up in.
 *
 * @param keyReader decodes the record's key, which most sources never ask for
 * @param scopes the innermost first: an array's item, then a table's row, then the whole value
 */
record Row(SourceRecord record, Supplier<JsonNode> keyReader, List<JsonNode> scopes) {
    private static final int MAX_NAMES_SHOWN = 12;

    JsonNode key() {
        return keyReader.get();
    }

    Row within(JsonNode inner) {
        List<JsonNode> nested = new ArrayList<>(scopes.size() + 1);
        nested.add(inner);
        nested.addAll(scopes);
        return new Row(record, keyReader, nested);
    }

    /** The fields that it does have, for a message about one that it lacks. */
    String describe() {
        String names = scopes.get(0).properties().stream()
                .map(Map.Entry::getKey)
                .limit(MAX_NAMES_SHOWN)
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "the record has no named fields" : "the record has " + names;
    }
}
