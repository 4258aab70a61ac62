package faircast.tables.submissions;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.cells.ColumnNames;
import faircast.tables.layout.RowFilter;
import faircast.tables.table.Table;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The columns by which a hub tells its forecasts apart besides the usual ones, such as {@code age_group}. The panel's
 * {@code rows.keep} and {@code rows.drop} choose among their values, as they do in the truth. Where the truth is divided
 * by such a column, each of its values makes a series.
 */
final class TaskColumns {
    /** Filters on these are for the truth, which may spell their values otherwise. */
    private static final Pattern USUAL =
            Pattern.compile("model(id)?|target|location|series|horizon|outputtype(id)?|value|origin|time|q0?\\d+|"
                    + "(reference|origin|forecast|targetend|target)date");

    private static final int MAX_REMEMBERED = 8;

    private final List<RowFilter> filters;
    private final TruthSurvey truth;
    private final Set<String> usedKeys = new TreeSet<>();
    private final Map<String, Set<String>> valuesByName = new LinkedHashMap<>();

    TaskColumns(Settings settings, TruthSurvey truth) {
        this.filters = RowFilter.allIn(settings, "");
        this.truth = truth;
    }

    static boolean isFurther(String name) {
        return !USUAL.matcher(ColumnNames.key(name)).matches();
    }

    /** Whether the table's current row passes each filter, in that filter's column. */
    static boolean keeps(Map<RowFilter, Integer> filters, Table table) {
        for (Map.Entry<RowFilter, Integer> filter : filters.entrySet()) {
            if (!filter.getKey().keeps(table.text(filter.getValue()))) {
                return false;
            }
        }
        return true;
    }

    /** The table's columns that follow the location in a series' id, as the truth names and orders them. */
    List<String> seriesColumns(Table table, Optional<String> target) {
        return truth.dividingColumns(target).stream()
                .filter(name -> table.find(name) >= 0)
                .toList();
    }

    /** A test of whether the table's current row is to be read. */
    BooleanSupplier filterFor(Table table) {
        List<Integer> columns = IntStream.range(0, table.header().size())
                .filter(column -> isFurther(table.header().get(column)))
                .boxed()
                .toList();
        Map<RowFilter, Integer> own = new LinkedHashMap<>();
        filters.stream()
                .filter(filter -> columns.contains(table.find(filter.name())))
                .forEach(filter -> own.put(filter, table.find(filter.name())));
        own.keySet().forEach(filter -> usedKeys.add(filter.key()));
        valuesByName.clear();
        return () -> {
            boolean isKept = keeps(own, table);
            if (isKept) {
                columns.forEach(column -> remember(table.header().get(column), table.text(column)));
            }
            return isKept;
        };
    }

    private void remember(String name, String value) {
        Set<String> values = valuesByName.computeIfAbsent(name, unused -> new LinkedHashSet<>());
        if (values.size() < MAX_REMEMBERED) {
            values.add(value);
        }
    }

    /** The keys of the filters that some file has had a column for. */
    Set<String> usedKeys() {
        return usedKeys;
    }

    void requireMatches() {
        for (RowFilter filter : filters) {
            if (filter.keepsNothing()) {
                throw new InputException(
                        "in the forecasts, " + filter.unmatched().orElseThrow());
            }
        }
    }

    /** What to do about two rows of the current file that give one quantile different values. */
    String remedy() {
        return valuesByName.entrySet().stream()
                .filter(column -> column.getValue().size() > 1)
                .map(column -> "the rows differ in " + CellText.shown(column.getKey()) + " ("
                        + CellText.shown(column.getValue(), 4) + "), so choose one, as in --set 'rows.keep."
                        + column.getKey() + "=" + column.getValue().iterator().next() + "'")
                .reduce((one, other) -> one + "; and " + other)
                .orElse("no column tells the rows apart, so remove one");
    }
}
