package faircast.tables.layout;

import faircast.tables.cells.CellText;
import faircast.tables.cells.Ids;
import faircast.tables.table.CellRow;
import faircast.tables.table.Table;
import faircast.tables.table.TableFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over the rows that the user's filters keep, with blank labels filled from above where they ask for it. */
public final class KeptRows implements AutoCloseable {
    /** A filter by this name, in a file with no such column, is on the series' ids. */
    private static final String SERIES = "series";

    private static final int ON_IDS = -1;
    private static final int MAX_REMEMBERED = 100_000;

    private final TableFile source;
    private final List<Filter> filters = new ArrayList<>();
    private final Map<Integer, String> above = new HashMap<>();
    private final Table table;

    public KeptRows(TableFile source, ReadOptions options) {
        this.source = source;
        for (String verb : List.of("rows.keep", "rows.drop")) {
            for (String name : options.settings().namesUnder(options.key(verb))) {
                boolean onIds =
                        name.equals(SERIES) && source.header().find(name).isEmpty();
                int column = onIds ? ON_IDS : source.header().column(name);
                filters.add(new Filter(
                        options.key(verb + "." + name),
                        column,
                        options.texts(verb + "." + name),
                        verb.endsWith("keep")));
            }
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
                kept &= filter.column == ON_IDS || filter.keeps(row.cell(filter.column));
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
        return filters.stream().allMatch(filter -> filter.column != ON_IDS || filter.keeps(id));
    }

    public double number(CellRow row, int column) {
        return table.number(row, column);
    }

    /** After a whole pass, says which of the filters' values matched nothing, since that is likely a typo. */
    public void reportUnmatched() {
        for (Filter filter : filters) {
            if (!filter.unmatched.isEmpty() && !filter.verdicts.isEmpty()) {
                String cause = filter.key + " names " + CellText.shown(filter.unmatched, 5)
                        + ", which no row has; rows have "
                        + CellText.shown(
                                filter.verdicts.keySet().stream().sorted().toList(), 8);
                if (filter.keep && filter.unmatched.size() == filter.patterns.size()) {
                    throw source.error(cause);
                }
                source.note(cause);
            }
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

    /** Matches as ids do, and {@code *} stands for any text. */
    private static final class Filter {
        private final String key;
        private final int column;
        private final boolean keep;
        private final Map<String, Pattern> patterns = new HashMap<>();
        private final Set<String> unmatched;
        private final Map<String, Boolean> verdicts = new HashMap<>();

        Filter(String key, int column, List<String> values, boolean keep) {
            this.key = key;
            this.column = column;
            this.keep = keep;
            this.unmatched = new LinkedHashSet<>(values);
            for (String value : values) {
                String text = value.contains("*") ? value : Ids.key(value);
                String form =
                        Arrays.stream(text.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
                patterns.put(value, Pattern.compile(form, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE));
            }
        }

        boolean keeps(String cell) {
            Boolean verdict = verdicts.get(cell);
            if (verdict == null) {
                String id = Ids.key(CellText.read(cell));
                List<String> matched = patterns.entrySet().stream()
                        .filter(pattern -> pattern.getValue()
                                .matcher(pattern.getKey().contains("*") ? cell : id)
                                .matches())
                        .map(Map.Entry::getKey)
                        .toList();
                matched.forEach(unmatched::remove);
                verdict = matched.isEmpty() != keep;
                if (verdicts.size() < MAX_REMEMBERED) {
                    verdicts.put(cell, verdict);
                }
            }
            return verdict;
        }
    }
}
