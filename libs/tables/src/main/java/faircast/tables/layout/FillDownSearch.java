package faircast.tables.layout;

import faircast.tables.cells.CellText;
import faircast.tables.table.CellKind;
import faircast.tables.table.CellRow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Notices a table that gives a label only on the first of its rows, as a pivot table does. */
public final class FillDownSearch {
    private static final String KEY = "columns.fill-down";

    private FillDownSearch() {}

    /** The options, with the leading columns filled down if the rows are distinct with that and not without it. */
    public static ReadOptions withFillDown(RowSample sample, ReadOptions options) {
        if (!isSparse(sample, 0) || !options.texts(KEY).isEmpty()) {
            return options;
        }
        TimeSearch times = new TimeSearch(sample);
        List<Integer> labelColumns = sample.columns()
                .filter(column ->
                        sample.isLabel(column) || sample.kind(column) == CellKind.TIME || times.isCalendar(column))
                .toList();
        // The innermost label is never left out, though it is blank on the rows of subtotals.
        List<Integer> sparse = sample.columns()
                .limit(Math.max(0, labelColumns.size() - 1))
                .takeWhile(column -> labelColumns.contains(column) && isSparse(sample, column))
                .toList();
        if (areApart(sample, labelColumns, 0) || !areApart(sample, labelColumns, sparse.size())) {
            return options;
        }
        List<String> names = sparse.stream().map(sample.header()::name).toList();
        sample.source().note("a blank in " + CellText.shown(names, 3) + " was read as the cell above it");
        return options.with(KEY, names);
    }

    private static boolean isSparse(RowSample sample, int column) {
        List<String> cells = sample.cells(column);
        return !cells.get(0).isEmpty() && cells.stream().filter(String::isEmpty).count() * 4 >= cells.size();
    }

    /** Whether no two rows agree in these columns, when the first {@code filled} of them are filled down. */
    private static boolean areApart(RowSample sample, List<Integer> columns, int filled) {
        Set<List<String>> seen = new HashSet<>();
        List<String> above = List.of();
        for (CellRow row : sample.rows()) {
            List<String> cells = new ArrayList<>(row.cells(columns));
            for (int column = 0; column < filled && cells.get(column).isEmpty(); column++) {
                cells.set(column, above.get(column));
            }
            if (!seen.add(cells)) {
                return false;
            }
            above = cells;
        }
        return true;
    }
}
