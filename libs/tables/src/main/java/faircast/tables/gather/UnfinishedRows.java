package faircast.tables.gather;

import faircast.tables.cells.StatusWords;
import faircast.tables.layout.Layout;
import faircast.tables.table.CellRow;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Looks for a column that sets the newest rows apart, as a publisher does with values that are still coming in. */
public final class UnfinishedRows {
    /** A column with more different cells than this is no flag. */
    private static final int MAX_KINDS = 5;

    private static final int MAX_COLUMNS = 64;

    private final Layout layout;
    private final Map<Integer, Map<String, Marked>> byColumn = new TreeMap<>();
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    /**
     * The cells that mark the newest rows.
     *
     * @param firstTime that of the oldest such row, as the file has it
     */
    public record Flag(String column, List<String> values, long rows, String firstTime) {}

    /** The rows that have one cell in a column. */
    private static final class Marked {
        private long rows;
        private long first = Long.MAX_VALUE;
        private long last = Long.MIN_VALUE;
        private String firstTime = "";
    }

    UnfinishedRows(Layout layout) {
        this.layout = layout;
        if (layout.values().stream().allMatch(values -> values.time().isEmpty())) {
            layout.extras().stream().limit(MAX_COLUMNS).forEach(column -> byColumn.put(column, new TreeMap<>()));
        }
    }

    void add(CellRow row, long millis) {
        first = Math.min(first, millis);
        last = Math.max(last, millis);
        if (!byColumn.isEmpty()) {
            byColumn.entrySet().removeIf(column -> {
                Marked marked = column.getValue().computeIfAbsent(row.cell(column.getKey()), unused -> new Marked());
                marked.rows++;
                marked.last = Math.max(marked.last, millis);
                if (millis < marked.first) {
                    marked.first = millis;
                    marked.firstTime = layout.time().of(row);
                }
                return column.getValue().size() > MAX_KINDS;
            });
        }
    }

    List<Flag> flags() {
        return byColumn.entrySet().stream()
                .flatMap(column -> flagIn(layout.header().name(column.getKey()), column.getValue()).stream())
                .toList();
    }

    private Optional<Flag> flagIn(String name, Map<String, Marked> cells) {
        List<String> marks = cells.keySet().stream()
                .filter(cell -> marksNewest(name, cell, cells))
                .toList();
        if (marks.size() == cells.size()) {
            return Optional.empty();
        }
        List<Marked> marked = marks.stream().map(cells::get).toList();
        long rows = marked.stream().mapToLong(each -> each.rows).sum();
        return marked.stream()
                .min(Comparator.comparingLong(each -> each.first))
                .map(oldest -> new Flag(name, marks, rows, oldest.firstTime));
    }

    /** The plainer it is that a cell means "unfinished", the less it needs to be confined to the newest rows. */
    private boolean marksNewest(String name, String cell, Map<String, Marked> cells) {
        Marked marked = Objects.requireNonNull(cells.get(cell));
        if (cell.isEmpty() || marked.last < last || marked.first == first) {
            return false;
        }
        boolean isRecent = marked.first - first >= (last - first) / 2;
        boolean takesOver =
                cells.values().stream().filter(other -> other.last == last).count() == 1;
        boolean isFlagColumn = cells.keySet().stream().allMatch(StatusWords::isFlag);
        return StatusWords.saysUnfinished(cell)
                || (isRecent && (StatusWords.namesStatus(name) || (isFlagColumn && takesOver)));
    }
}
