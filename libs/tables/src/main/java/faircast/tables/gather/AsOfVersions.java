package faircast.tables.gather;

import faircast.tables.layout.Layout;
import faircast.tables.table.CellRow;
import faircast.tables.table.LineCount;
import faircast.tables.table.TableFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A forecast hub keeps each version of a value as a row, with an ISO date under {@code as_of}. The newest counts. */
final class AsOfVersions {
    private final Optional<Integer> column;
    private final List<Integer> labels;
    private final Map<Duplicates.Cell, Version> newest = new HashMap<>();
    private final LineCount superseded = new LineCount();

    private record Version(String date, List<String> labels) {}

    AsOfVersions(Layout layout) {
        this.column = layout.header()
                .find("as_of")
                .filter(found -> !layout.time().columns().contains(found)
                        && !layout.ids().contains(found));
        this.labels = layout.labels().stream()
                .filter(label -> !column.equals(Optional.of(label)))
                .toList();
    }

    /**
     * Positive if the row is of a newer version than any so far for its series and time, negative if of an older, and
     * otherwise 0.
     */
    int compare(CellRow row, Slot slot, int series) {
        if (column.isEmpty() || !row.cell(column.get()).matches("\\d{4}-\\d\\d-\\d\\d.*")) {
            return 0;
        }
        Version version = new Version(row.cell(column.get()), row.cells(labels));
        Duplicates.Cell cell = new Duplicates.Cell(slot, series);
        Version before = newest.getOrDefault(cell, version);
        // A row with other labels may be another series that shares the id, so it counts as a duplicate and not as a
        // version.
        int order = version.labels.equals(before.labels) ? version.date.compareTo(before.date) : 0;
        if (order > 0 || !newest.containsKey(cell)) {
            newest.put(cell, version);
        }
        if (order != 0) {
            superseded.add(row.line(), "");
        }
        return order;
    }

    void report(TableFile source) {
        superseded.report(source, "value", "left out {} for one with a later as_of");
    }
}
