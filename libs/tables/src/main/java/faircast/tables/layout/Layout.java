package faircast.tables.layout;

import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import faircast.tables.table.Header;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a table keeps what. One model covers every shape: a value's time and its series each come from its row, from
 * its column's name, or from both.
 *
 * @param ids the columns that name a row's series
 * @param labels the other columns that could tell two rows apart
 * @param extras every column that is not a time or a value, and so may be an attribute
 * @param measure the name under which the values stand, when one was chosen; else empty
 */
public record Layout(
        Header header,
        RowTime time,
        List<Integer> ids,
        List<Values> values,
        List<Integer> labels,
        List<Integer> extras,
        String measure) {
    /** The layer of the values that are forecast, beside those of the covariates. */
    public static final String MAIN = "";

    /**
     * One column of values.
     *
     * @param time what the column's name adds to the row's time; may be empty
     * @param series what it adds to the row's id; may be empty
     * @param layer {@link #MAIN} or a covariate's name
     */
    public record Values(int column, String time, String series, String layer) {}

    public List<String> names(List<Integer> columns) {
        return columns.stream().map(header::name).toList();
    }

    public Layout withIds(List<Integer> more) {
        List<Integer> all = Stream.concat(ids.stream(), more.stream()).sorted().toList();
        List<Integer> left =
                labels.stream().filter(column -> !more.contains(column)).toList();
        // Once the rows have ids, the heading of a single column of values is no longer part of the id.
        boolean single = isSingleSeries();
        List<Values> named = values.stream()
                .map(each -> single ? new Values(each.column, each.time, "", each.layer) : each)
                .toList();
        return new Layout(header, time, all, named, left, extras, measure);
    }

    /** Whether the file holds one series and nothing that names it but the column's heading. */
    public boolean isSingleSeries() {
        return ids.isEmpty() && main().map(Values::series).distinct().count() == 1;
    }

    /** The day of a step that the time column's name says its dates are, as {@code week_start} does. */
    public Optional<Grid.Label> datedBy() {
        return time.parts().size() == 1
                ? PeriodColumns.namedBy(header.name(time.columns().get(0)))
                : Optional.empty();
    }

    /** The shape and the columns, in a few words. */
    public String describe() {
        boolean dated = main().anyMatch(each -> !each.time.isEmpty());
        String shape = dated ? "a column per date" : main().count() > 1 ? "a column per series" : "a row per reading";
        return Stream.of(
                        shape,
                        part("time", names(time.columns())),
                        part("series", names(ids)),
                        part("value", measure.isEmpty() ? List.of() : List.of(measure)))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private Stream<Values> main() {
        return values.stream().filter(each -> each.layer.equals(MAIN));
    }

    private static String part(String role, List<String> names) {
        return names.isEmpty()
                ? ""
                : role + " " + names.stream().map(CellText::shown).collect(Collectors.joining(" + "));
    }
}
