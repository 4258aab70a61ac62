package faircast.tables.layout;

import faircast.tables.table.CellRow;
import faircast.tables.table.Table;
import faircast.tables.table.TableFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over the rows that the user's filters keep, with blank labels filled from above where they ask for it. */
public final class KeptRows implements AutoCloseable {
    /** A filter by this name, in a file with no such column, is on the series' ids. */
    private static final String SERIES = "series";

    private static final int ON_IDS = -1;

    private final TableFile source;
    private final List<Filter> filters = new ArrayList<>();
    private final Map<Integer, String> above = new HashMap<>();
    private final Table table;

    private record Filter(int column, RowFilter rule) {}

    public KeptRows(TableFile source, ReadOptions options) {
        this.source = source;
        for (RowFilter rule : RowFilter.allIn(options.settings(), options.prefix())) {
            boolean onIds =
                    rule.name().equals(SERIES) && source.header().find(SERIES).isEmpty();
            filters.add(new Filter(onIds ? ON_IDS : source.header().column(rule.name()), rule));
        }
        source.header().columns(options.texts("columns.fill-down")).forEach(column -> above.put(column, ""));
        this.table = source.open();
    }

    /** Null at the end. */
    public @Nullable CellRow next() {
        while (table.next()) {
            CellRow row = above.isEmpty() ? table.row() : filledDown(table.row());
            boolean kept = true;
            for (Filter filter : filters) {
                kept &= filter.column == ON_IDS || filter.rule.keeps(row.cell(filter.column));
            }
            if (kept) {
                return row;
            }
        }
        return null;
    }

    /** The rows that are left. Closing the stream closes the file. */
    public Stream<CellRow> stream() {
        return Stream.iterate(next(), row -> row != null, unused -> next()).onClose(this::close);
    }

    public boolean keepsSeries(String id) {
        return filters.stream().allMatch(filter -> filter.column != ON_IDS || filter.rule.keeps(id));
    }

    public double number(CellRow row, int column) {
        return table.number(row, column);
    }

    /** After a whole pass, says which of the filters' values matched nothing, since that is likely a typo. */
    public void reportUnmatched() {
        for (Filter filter : filters) {
            filter.rule.unmatched().ifPresent(cause -> {
                if (filter.rule.keepsNothing()) {
                    throw source.error(cause);
                }
                source.note(cause);
            });
        }
    }

    @Override
    public void close() {
        table.close();
    }

    private CellRow filledDown(CellRow row) {
        String[] cells = new String[Math.max(row.cells().length, source.header().width())];
        Arrays.setAll(cells, row::cell);
        above.replaceAll((column, earlier) -> cells[column].isEmpty() ? earlier : cells[column]);
        above.forEach((column, text) -> cells[column] = text);
        return new CellRow(row.line(), cells, row.typed());
    }
}
