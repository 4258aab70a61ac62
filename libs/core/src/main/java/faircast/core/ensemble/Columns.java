package faircast.core.ensemble;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which member each column of the combiner's arrays belongs to. Nothing outside the combiner knows a member by its
 * column, and the stored state names them, so members can come and go.
 *
 * @param simple the members that learn as the steps close; they come first
 * @param trained the members that exist only once they have passed the gate
 * @param baseline what losses are measured against; if it is no member, it has a last column and no weight
 */
record Columns(List<String> simple, List<String> trained, String baseline) {
    /** How many columns, the first ones, have a weight. */
    int memberCount() {
        return simple.size() + trained.size();
    }

    List<String> members() {
        return Stream.concat(simple.stream(), trained.stream()).toList();
    }

    List<String> names() {
        return Stream.concat(members().stream(), Stream.of(baseline)).distinct().toList();
    }

    Columns withTrained(List<String> names) {
        return new Columns(simple, names, baseline);
    }

    /** For each name, its place in another list, or -1. */
    static int[] placesOf(List<String> names, List<String> among) {
        return names.stream().mapToInt(among::indexOf).toArray();
    }

    void save(StateWriter out) {
        out.writeTexts(simple);
        out.writeTexts(trained);
        out.writeText(baseline);
    }

    static Columns restore(StateReader in) {
        return new Columns(in.readTexts(), in.readTexts(), in.readText());
    }
}
