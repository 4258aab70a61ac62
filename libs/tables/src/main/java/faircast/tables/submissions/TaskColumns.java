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
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The columns by which a hub tells its forecasts apart besides the usual ones, such as {@code age_group}. The panel's
 * {@code rows.keep} and {@code rows.drop} choose among their values, as they do in the truth.
 */
final class TaskColumns {
    /** Filters on these are for the truth, which may spell their values otherwise. */
    private static final Pattern USUAL =
            Pattern.compile("model(id)?|target|location|series|horizon|outputtype(id)?|value|origin|time|q0?\\d+|"
                    + "(reference|origin|forecast|targetend|target)date");

    private static final int MAX_REMEMBERED = 8;

    private final List<RowFilter> filters;
    private final Set<String> usedKeys = new TreeSet<>();
    private final Map<String, Set<String>> valuesByName = new LinkedHashMap<>();

    TaskColumns(Settings settings) {
        this.filters = RowFilter.allIn(settings, "");
    }

    /** A test of whether the table's current row is to be read. */
    BooleanSupplier filterFor(Table table) {
        List<Integer> columns = IntStream.range(0, table.header().size())
                .filter(column -> !USUAL.matcher(ColumnNames.key(table.header().get(column)))
                        .matches())
                .boxed()
                .toList();
        Map<RowFilter, Integer> own = new LinkedHashMap<>();
        filters.stream()
                .filter(filter -> columns.contains(table.find(filter.name())))
                .forEach(filter -> own.put(filter, table.find(filter.name())));
        own.keySet().forEach(filter -> usedKeys.add(filter.key()));
        return () -> {
            boolean isKept =
                    own.entrySet().stream().allMatch(filter -> filter.getKey().keeps(table.text(filter.getValue())));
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

    /** What to do about two rows that give one quantile different values. */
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
