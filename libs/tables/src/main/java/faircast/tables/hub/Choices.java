package faircast.tables.hub;

import java.util.List;
import java.util.stream.Stream;

/** The values that a hub lists for a column, as a CSV file has them. With none, the column stays empty. */
record Choices(List<String> required, List<String> optional) {
    static final Choices NONE = new Choices(List.of(), List.of());

    List<String> all() {
        return Stream.concat(required.stream(), optional.stream()).distinct().toList();
    }

    boolean isEmpty() {
        return required.isEmpty() && optional.isEmpty();
    }

    boolean allows(String value) {
        return isEmpty() ? value.isEmpty() : required.contains(value) || optional.contains(value);
    }
}
