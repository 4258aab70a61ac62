package faircast.tables.hub;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.core.InputException;
import faircast.tables.cells.CellText;
import faircast.tables.table.TableFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A place in one of a hub's JSON files. A value of the wrong kind is an error that says where it is. */
record Json(String file, String path, JsonNode node) {
    private static final int MAX_CHARACTERS = 10_000_000;
    private static final ObjectMapper MAPPER =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    static Json read(Path file) {
        try {
            return new Json(file.toString(), "", MAPPER.readTree(TableFile.text(file, MAX_CHARACTERS)));
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new InputException(
                    file + (at == null ? "" : ", line " + at.getLineNr()) + ": this is not valid JSON ("
                            + e.getOriginalMessage().split("[:(\n]", -1)[0].strip() + ")",
                    e);
        }
    }

    Json at(String key) {
        if (isPresent() && !node.isObject()) {
            throw mustBe("an object");
        }
        if (node.has("$ref")) {
            throw mustBe("written out, and not a $ref");
        }
        return new Json(file, path.isEmpty() ? key : path + "." + key, node.path(key));
    }

    /** A null is as good as absent. */
    boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    /** None if it is absent. R writes a list of one as the item alone. */
    List<Json> items() {
        if (!node.isArray()) {
            return isPresent() ? List.of(this) : List.of();
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> new Json(file, path + "[" + i + "]", node.get(i)))
                .filter(Json::isPresent)
                .toList();
    }

    List<Json> someItems() {
        if (items().isEmpty()) {
            throw mustBe("a list that is not empty");
        }
        return items();
    }

    /** In the file's order. */
    Map<String, Json> fields() {
        if (isPresent() && !node.isObject()) {
            throw mustBe("an object");
        }
        Map<String, Json> fields = new LinkedHashMap<>();
        node.fieldNames().forEachRemaining(key -> fields.put(key, at(key)));
        return fields;
    }

    /** A text or a number, as a CSV file would have it. */
    String cell() {
        if (!node.isValueNode() || !isPresent()) {
            throw mustBe("a text or a number");
        }
        return node.isNumber() ? CellText.plain(number(0)) : node.asText();
    }

    Optional<String> text() {
        return isPresent() ? Optional.of(cell()) : Optional.empty();
    }

    double number(double otherwise) {
        if (isPresent() && !(node.isNumber() && Double.isFinite(node.asDouble()))) {
            throw mustBe("a number");
        }
        return isPresent() ? node.asDouble() : otherwise;
    }

    boolean flag(boolean otherwise) {
        if (isPresent() && !node.isBoolean()) {
            throw mustBe("true or false");
        }
        return isPresent() ? node.asBoolean() : otherwise;
    }

    InputException mustBe(String kind) {
        return new InputException(file + ": " + (path.isEmpty() ? "it" : path) + " must be " + kind);
    }
}
