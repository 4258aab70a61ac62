package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One field over the rows of a sample. */
record Column(String path, List<JsonNode> cells) {
    /** A few bad records must not hide what a field is. */
    private static final double MOST = 0.9;

    static Column of(String path, List<Row> rows) {
        Field field = new Field(path, path);
        return new Column(path, rows.stream().map(field::in).toList());
    }

    Stream<JsonNode> given() {
        return cells.stream().filter(cell -> !cell.isMissingNode() && !cell.isNull() && !"".equals(cell.textValue()));
    }

    boolean isMostlyGiven() {
        return given().count() >= MOST * cells.size();
    }

    /** Whether nearly all of the cells that have a value are such. */
    boolean isMostly(Predicate<JsonNode> test) {
        long given = given().count();
        return given > 0 && given().filter(test).count() >= MOST * given;
    }

    long distinct() {
        return given().distinct().count();
    }

    /** Whether a word of its name is one of these. The name may be in snake case or in camel case. */
    boolean isNamed(Set<String> words) {
        return Stream.of(path.split("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})"))
                .anyMatch(word -> words.contains(word.toLowerCase(Locale.ROOT)));
    }
}
