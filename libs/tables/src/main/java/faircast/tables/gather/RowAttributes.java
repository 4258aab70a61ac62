package faircast.tables.gather;

import faircast.tables.catalog.UsedAttributes;
import faircast.tables.cells.CellText;
import faircast.tables.layout.KeptRows;
import faircast.tables.layout.Layout;
import faircast.tables.table.CellRow;
import faircast.tables.table.TableFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Keeps a data file's extra columns as attributes: those that do not change within a series, and those the panel uses. */
final class RowAttributes {
    private static final int MAX_COLUMNS = 64;

    private final Layout layout;
    private final UsedAttributes used;
    private final int[] columns;
    private final String[] names;
    private final List<Set<String>> changingIn = new ArrayList<>();
    private final Map<String, Held> byId = new HashMap<>();

    /** One series' cells. */
    static final class Held {
        private final String id;
        private final String[] cells;
        private final String[] values;
        private final long[] times;

        private Held(String id, int count) {
            this.id = id;
            this.cells = new String[count];
            this.values = new String[count];
            this.times = new long[count];
        }
    }

    RowAttributes(Layout layout, UsedAttributes used) {
        this.layout = layout;
        this.used = used;
        this.columns = layout.extras().stream()
                .filter(column -> layout.extras().indexOf(column) < MAX_COLUMNS || used.has(nameOf(column)))
                .mapToInt(Integer::intValue)
                .toArray();
        this.names = new String[columns.length];
        for (int i = 0; i < columns.length; i++) {
            names[i] = nameOf(columns[i]);
            changingIn.add(new TreeSet<>());
        }
    }

    Held of(String id) {
        return byId.computeIfAbsent(id, unused -> new Held(id, columns.length));
    }

    /** Of cells that differ, the one with the latest time counts, whatever the order of the rows. */
    void add(Held held, CellRow row, long millis, KeptRows keptRows) {
        for (int i = 0; i < columns.length; i++) {
            String cell = row.cell(columns[i]);
            boolean isFirst = held.cells[i] == null;
            if (cell.isEmpty()) {
                continue;
            }
            if (!cell.equals(held.cells[i])) {
                if (!isFirst) {
                    changingIn.get(i).add(held.id);
                }
                if (!isFirst && millis < held.times[i]) {
                    continue;
                }
                held.cells[i] = cell;
                held.values[i] = used.isNumeric(names[i]) ? CellText.plain(keptRows.number(row, columns[i])) : cell;
            }
            held.times[i] = isFirst ? millis : Math.max(held.times[i], millis);
        }
    }

    /** Throws if {@link #add} would. */
    void check(CellRow row, KeptRows keptRows) {
        for (int i = 0; i < columns.length; i++) {
            if (used.isNumeric(names[i])) {
                keptRows.number(row, columns[i]);
            }
        }
    }

    /** The ids within whose rows a column changes. */
    Set<String> changingIn(int column) {
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] == column) {
                return changingIn.get(i);
            }
        }
        return Set.of();
    }

    Map<String, String> attributesOf(String id) {
        Held held = of(id);
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < columns.length; i++) {
            boolean isOnlyTheId = layout.ids().equals(List.of(columns[i]))
                    || layout.header().parts(columns[i]).isEmpty();
            if (held.values[i] != null
                    && (used.has(names[i]) || (changingIn.get(i).isEmpty() && !isOnlyTheId))) {
                attributes.put(names[i], CellText.read(held.values[i]));
            }
        }
        return attributes;
    }

    /**
     * Notes the attributes that change within a series. A label that changes for only a few ids may be a second series
     * that took over the id, unless it is one of the flags.
     */
    void report(TableFile source, List<String> flags) {
        for (int i = 0; i < columns.length; i++) {
            Set<String> ids = changingIn.get(i);
            String where = CellText.shown(names[i]) + " changes within the rows of " + CellText.shown(ids, 3);
            if (!ids.isEmpty() && used.has(names[i])) {
                source.note(where + "; the latest is used, at earlier origins too");
            } else if (!ids.isEmpty()
                    && layout.labels().contains(columns[i])
                    && ids.size() * 3 <= byId.size()
                    && !flags.contains(layout.header().name(columns[i]))) {
                source.note(where + "; if those are different series, add it to columns.series");
            }
        }
    }

    private String nameOf(int column) {
        return used.spelling(layout.header().name(column));
    }
}
