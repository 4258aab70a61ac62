package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import faircast.core.settings.Settings;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One setting of {@code source.keep} or {@code source.drop}. Case does not count, and {@code *} stands for any text. */
final class Filter {
    static final String KEEP = "source.keep.";
    private static final String DROP = "source.drop.";

    static final List<String> KEYS = List.of(KEEP + "**", DROP + "**");

    private final Field field;
    private final Pattern values;
    private final boolean keepsMatches;

    private Filter(String key, List<String> listed) {
        this.field = new Field(key, key.substring(KEEP.length()));
        this.keepsMatches = key.startsWith(KEEP);
        this.values = Pattern.compile(
                listed.stream().map(Filter::formOf).collect(Collectors.joining("|")),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
    }

    static List<Filter> allIn(Settings settings) {
        return settings.entries().keySet().stream()
                .filter(key -> key.startsWith(KEEP) || key.startsWith(DROP))
                .map(key -> new Filter(key, settings.texts(key)))
                .toList();
    }

    /** A field that is missing, null or empty matches no value. */
    boolean passes(Row row) {
        String text = textIn(row);
        return (!text.isEmpty() && values.matcher(text).matches()) == keepsMatches;
    }

    boolean canJudge(Row row) {
        return !textIn(row).isEmpty();
    }

    private String textIn(Row row) {
        JsonNode node = field.in(row);
        return node.isNull() ? "" : node.isContainerNode() ? node.toString() : Field.textOf(node);
    }

    private static String formOf(String value) {
        return Stream.of(value.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
    }
}
