package faircast.benchmarks.accuracy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.core.InputException;
import faircast.tables.table.TableFile;
import java.nio.file.Path;
import java.util.List;

/** The file that describes a benchmark's folder. Its fields are named by JSON pointers, such as {@code /step}. */
record Json(Path file, JsonNode root) {
    private static final int MAX_CHARACTERS = 1_000_000;

    static Json read(Path file) {
        try {
            return new Json(file, new ObjectMapper().readTree(TableFile.text(file, MAX_CHARACTERS)));
        } catch (JsonProcessingException e) {
            throw new InputException(file + " is not valid JSON: " + e.getOriginalMessage(), e);
        }
    }

    /** The name of the folder that it is in, even if that was given as a dot. */
    String folderName() {
        return String.valueOf(
                file.toAbsolutePath().resolveSibling("").normalize().getFileName());
    }

    boolean has(String pointer) {
        return !root.at(pointer).isMissingNode();
    }

    JsonNode get(String pointer) {
        if (!has(pointer)) {
            throw new InputException(file + " lacks " + pointer);
        }
        return root.at(pointer);
    }

    List<String> texts(String pointer) {
        return get(pointer).valueStream().map(JsonNode::asText).toList();
    }
}
