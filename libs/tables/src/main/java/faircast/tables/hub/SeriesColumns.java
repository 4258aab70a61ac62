package faircast.tables.hub;

import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Ids;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What each series is to a hub: its location, and any further column such as an age group. A value is looked for in the
 * series' id, then in its attribute of the column's name, and then among the parts of its id.
 */
final class SeriesColumns {
    private final Dataset data;
    private final Map<String, Function<String, Optional<String>>> finders = new LinkedHashMap<>();

    /** The given values are those that the user has chosen for all series, by column. */
    SeriesColumns(Map<String, Choices> columns, Map<String, String> given, Dataset data) {
        this.data = data;
        columns.forEach((name, choices) -> finders.put(
                name, given.containsKey(name) ? fixed(name, given.get(name), choices) : finder(name, choices)));
    }

    /** Absent if the hub does not know the series. */
    Optional<Map<String, String>> of(String series) {
        Map<String, String> values = new LinkedHashMap<>();
        finders.forEach((name, finder) -> finder.apply(series).ifPresent(value -> values.put(name, value)));
        return values.size() == finders.size() ? Optional.of(values) : Optional.empty();
    }

    private static Function<String, Optional<String>> fixed(String name, String value, Choices choices) {
        if (!choices.allows(value)) {
            throw new InputException("the hub has no " + name + " " + CellText.shown(value) + "; it has "
                    + CellText.shown(choices.all(), 8));
        }
        return series -> Optional.of(value);
    }

    private Function<String, Optional<String>> finder(String name, Choices choices) {
        Ids known = new Ids(choices.all());
        Function<String, Optional<String>> own = series -> known.find(series)
                .or(() -> data.catalog().text(series, name).flatMap(known::find))
                .or(() -> onlyPartOf(series, known));
        if (data.series().stream().anyMatch(series -> own.apply(series).isPresent())) {
            return own;
        }
        // A lone value needs no choosing, unless the data says otherwise. One series' id may be only its column's name.
        boolean saysOtherwise = data.catalog().attributeNames().contains(name)
                || (name.equals("location") && data.series().size() > 1);
        if (choices.all().size() == 1 && !saysOtherwise) {
            return fixed(name, choices.all().get(0), choices);
        }
        throw new InputException("no series has one of the hub's values of " + name + " ("
                + CellText.shown(choices.all(), 4) + "), and the series are " + CellText.shown(data.series(), 4)
                + "; give it in the data or the series file, as a column " + name + ", or for all with --task-id "
                + name + "=VALUE");
    }

    private static Optional<String> onlyPartOf(String series, Ids known) {
        List<String> found = Stream.of(series.split(Ids.JOINER, -1))
                .flatMap(part -> known.find(part).stream())
                .distinct()
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
