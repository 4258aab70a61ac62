package faircast.tables.gather;

import faircast.tables.cells.TimeColumn;
import faircast.tables.gather.VersionedReadings.AsOf;
import faircast.tables.layout.AsOfColumn;
import faircast.tables.layout.KeptRows;
import faircast.tables.layout.Layout;
import faircast.tables.layout.ReadOptions;
import faircast.tables.table.CellRow;
import faircast.tables.table.LineCount;
import faircast.tables.table.TableFile;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A file that keeps each version of a value as a row, with a date under {@code as_of}. The newest is the final one. */
final class AsOfVersions {
    private final TableFile source;
    private final Optional<Integer> column;
    private final boolean isGiven;
    private final List<Integer> labels;
    private final TimeColumn dates;
    private final Map<String, AsOf> byText = new HashMap<>();
    private final Map<Duplicates.Cell, Version> newest = new HashMap<>();
    private final LineCount superseded = new LineCount();
    private final LineCount undated = new LineCount();
    private final VersionedReadings kept;
    /** Rows that one version repeats are combined as in the final values, and reported there. */
    private final Duplicates withinVersion;

    private record Version(long millis, List<String> labels) {}

    AsOfVersions(TableFile source, ReadOptions options, Layout layout, VersionedReadings kept) {
        this.source = source;
        this.column = AsOfColumn.find(
                layout.header(),
                options,
                Stream.concat(layout.time().columns().stream(), layout.ids().stream())
                        .toList());
        this.isGiven = options.settings().has(options.key(AsOfColumn.KEY));
        this.labels = layout.labels().stream()
                .filter(label -> !column.equals(Optional.of(label)))
                .toList();
        this.dates = new TimeColumn(
                column.map(layout.header()::name).orElse(""),
                TimeColumn.Hints.NONE,
                () -> new KeptRows(source, options).stream().map(row -> row.cell(column.orElseThrow())));
        this.kept = kept;
        this.withinVersion = new Duplicates(options);
    }

    /**
     * Keeps a reading as one of its version's.
     *
     * @return positive if the row is of a newer version than any so far for its series and time, negative if of an older,
     *     and otherwise 0
     */
    int add(CellRow row, String layer, Slot slot, int series, double reading) {
        if (column.isEmpty()) {
            return 0;
        }
        AsOf asOf = byText.computeIfAbsent(row.cell(column.get()), text -> read(text, row));
        if (asOf.equals(AsOf.ALWAYS)) {
            undated.add(row.line(), row.cell(column.get()));
        }
        Slot own = kept.layer(asOf, layer).slotLike(slot);
        if (own.get(series) == Slot.ABSENT) {
            own.put(series, reading);
        } else {
            withinVersion.add(own, series, reading, row.line(), () -> "");
        }
        return asOf.equals(AsOf.ALWAYS) ? 0 : compare(row, new Version(asOf.millis(), row.cells(labels)), slot, series);
    }

    private int compare(CellRow row, Version version, Slot slot, int series) {
        Duplicates.Cell cell = new Duplicates.Cell(slot, series);
        Version before = newest.getOrDefault(cell, version);
        // A row with other labels may be another series that shares the id, so it counts as a duplicate and not as a
        // version.
        int order = version.labels.equals(before.labels) ? Long.compare(version.millis, before.millis) : 0;
        if (order > 0 || !newest.containsKey(cell)) {
            newest.put(cell, version);
        }
        if (order != 0) {
            superseded.add(row.line(), "");
            kept.noteRestated();
        }
        return order;
    }

    /** A column that only has the usual name may hold anything, such as a remark. */
    private AsOf read(String text, CellRow row) {
        try {
            return text.isEmpty() ? AsOf.ALWAYS : new AsOf(dates.read(text).millis(ZoneOffset.UTC), text);
        } catch (DateTimeException e) {
            if (isGiven) {
                throw source.error(row.line(), "in " + AsOfColumn.KEY + ", " + e.getMessage());
            }
            return AsOf.ALWAYS;
        }
    }

    void report() {
        superseded.report(source, "value", "found a later version (as_of) of {}");
        if (kept.isRestated()) {
            undated.report(source, "value", "took {} with no date under as_of as known from the start");
        }
    }
}
