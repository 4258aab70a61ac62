package faircast.tables.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;

/** What Arrow, pandas and GeoParquet note in a footer, because Parquet's types cannot say it. One that is unreadable is ignored. */
final class WriterNotes {
    /** The key under which Faircast notes the zone of its own files. */
    static final String OWN_ZONE = "faircast.zone";

    private static final ObjectMapper JSON = new ObjectMapper();

    /** A tree takes many times the memory of its text. */
    private static final int MAX_JSON_CHARACTERS = 4 << 20;

    /** A zone's name, as Arrow stores any text: after its length in four bytes, and before a zero. */
    private static final Pattern ZONE =
            Pattern.compile("(?<=\0\0\0)([A-Z][A-Za-z]{1,12}/[-+\\w/]{2,30}|[-+]\\d\\d:\\d\\d|[CEMW]ET)(?=\0)");

    private final List<KeyValue> notes;

    /** An index of evenly spaced whole numbers, such as years, of which pandas stores only the ends. */
    record Range(String name, long start, long step) {}

    WriterNotes(FileMetaData footer) {
        this.notes = footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.of();
    }

    /**
     * The zone that the writer showed its instants in, if it names just one. Parquet keeps them in UTC, where Berlin's
     * midnight is in the day before.
     */
    ZoneId zone() {
        try {
            if (!text(OWN_ZONE).isEmpty()) {
                return ZoneId.of(text(OWN_ZONE));
            }
            byte[] schema = Base64.getMimeDecoder().decode(text("ARROW:schema"));
            Set<String> known = ZoneId.getAvailableZoneIds();
            List<String> named = ZONE.matcher(new String(schema, StandardCharsets.ISO_8859_1))
                    .results()
                    .map(found -> found.group())
                    .distinct()
                    .filter(name -> name.contains(":") || known.contains(name))
                    .toList();
            return named.size() == 1 ? ZoneId.of(named.get(0)) : ZoneOffset.UTC;
        } catch (IllegalArgumentException | DateTimeException e) {
            return ZoneOffset.UTC;
        }
    }

    Set<String> geometries() {
        return json("geo")
                .path("columns")
                .propertyStream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** The columns that were a data frame's index, which it shows first and stores last. */
    List<String> indexColumns() {
        return index().valueStream()
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .toList();
    }

    /** One without a name only numbers the rows. */
    Optional<Range> namedRange() {
        return index().valueStream()
                .filter(range -> range.path("name").isTextual()
                        && range.path("kind").asText().equals("range"))
                .map(range -> new Range(
                        range.path("name").asText(),
                        range.path("start").asLong(),
                        range.path("step").asLong()))
                .findFirst();
    }

    private JsonNode index() {
        return json("pandas").path("index_columns");
    }

    private JsonNode json(String key) {
        String text = text(key);
        try {
            return text.length() > MAX_JSON_CHARACTERS ? MissingNode.getInstance() : JSON.readTree(text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private String text(String key) {
        return notes.stream()
                .filter(note -> note.getKey().equals(key) && note.isSetValue())
                .map(KeyValue::getValue)
                .findFirst()
                .orElse("");
    }
}
