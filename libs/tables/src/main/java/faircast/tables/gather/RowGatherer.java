package faircast.tables.gather;

import faircast.core.InputException;
import faircast.core.panel.Panel;
import faircast.tables.catalog.UsedAttributes;
import faircast.tables.cells.CellText;
import faircast.tables.cells.CellTime;
import faircast.tables.layout.KeptRows;
import faircast.tables.layout.Layout;
import faircast.tables.layout.Layout.Values;
import faircast.tables.layout.ReadOptions;
import faircast.tables.table.CellRow;
import faircast.tables.table.LineCount;
import faircast.tables.table.TableFile;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads every row of a file once, and keeps only the numbers. */
final class RowGatherer {
    private static final int LEFT_OUT = -1;

    /** If so many of a feed's first lines are bad, and none is good, the fault is in how they are read. */
    private static final int MAX_BAD_AT_START = 20;

    private final TableFile source;
    private final Layout layout;
    private final RowIdResolver idResolver;
    private final RowTimeReader times;
    private final ZoneId zone;
    private final List<String> parts;
    private final Column[] columns;
    private final GatheredReadings gathered;
    private final RowAttributes attributes;
    private final Duplicates duplicates;
    private final AsOfVersions versions;
    private final UnfinishedRows unfinished;
    private final List<Double> missingCodes;
    private final Map<String, Named> byRowId = new HashMap<>();
    private final Map<CellTime, Set<TimedReadings>> repeated = new HashMap<>();
    private final LineCount withoutId = new LineCount();
    private final LineCount marked = new LineCount();
    private final Earlier earlier;
    private RowOrder order = RowOrder.NO_ROWS;

    /** What the lines before these held. */
    interface Earlier {
        boolean hasReached(String series, long millis);
    }

    /** The numbers of a row's series, by the part that each column adds to its id. */
    private record Named(String id, int[] series, RowAttributes.Held held) {}

    /** A column of values, with the slot that it last wrote to, which is usually the next one too. */
    private static final class Column {
        private final Values values;
        private final TimedReadings layer;
        private final int part;
        private @Nullable CellTime moment;
        private @Nullable Slot slot;

        Column(Values values, TimedReadings layer, int part) {
            this.values = values;
            this.layer = layer;
            this.part = part;
        }
    }

    RowGatherer(TableFile source, ReadOptions options, Layout layout, RowIdResolver idResolver) {
        this(source, options, layout, idResolver, new RowTimeReader(source, options, layout), (id, millis) -> false);
    }

    RowGatherer(
            TableFile source,
            ReadOptions options,
            Layout layout,
            RowIdResolver idResolver,
            RowTimeReader times,
            Earlier earlier) {
        this.earlier = earlier;
        this.source = source;
        this.layout = layout;
        this.idResolver = idResolver;
        this.zone = Panel.zoneOf(options.settings());
        this.times = times;
        this.gathered = new GatheredReadings(zone);
        this.attributes = new RowAttributes(layout, UsedAttributes.of(options.settings()));
        this.duplicates = new Duplicates(options);
        this.versions = new AsOfVersions(source, options, layout, gathered.versions());
        this.unfinished = new UnfinishedRows(layout);
        this.missingCodes = options.settings().numbers(options.key("values.missing"));
        Map<String, Integer> positions = new LinkedHashMap<>();
        this.columns = layout.values().stream()
                .map(values -> new Column(
                        values,
                        gathered.layer(values.layer()),
                        positions.computeIfAbsent(values.series(), unused -> positions.size())))
                .toArray(Column[]::new);
        this.parts = List.copyOf(positions.keySet());
    }

    void read(KeptRows keptRows) {
        int rows = 0;
        for (CellRow row = keptRows.next(); row != null; row = keptRows.next()) {
            readOrSetAside(row, keptRows);
            if (source.isReadByLine() && byRowId.isEmpty() && ++rows == MAX_BAD_AT_START) {
                break;
            }
        }
        if (byRowId.isEmpty() && !source.badLines().messages().isEmpty()) {
            throw new InputException(source.badLines().messages().get(0));
        }
        keptRows.reportUnmatched();
    }

    /** The same for later lines of a feed, of which none need be good or kept. */
    void readMore(KeptRows keptRows) {
        for (CellRow row = keptRows.next(); row != null; row = keptRows.next()) {
            readOrSetAside(row, keptRows);
        }
    }

    RowOrder order() {
        return order;
    }

    Duplicates duplicates() {
        return duplicates;
    }

    RowAttributes attributes() {
        return attributes;
    }

    RowTimeReader times() {
        return times;
    }

    List<UnfinishedRows.Flag> unfinished() {
        return unfinished.flags();
    }

    int rowIdCount() {
        return byRowId.size();
    }

    /** Tells the user what was left out, and returns the readings. */
    GatheredReadings finish() {
        times.report();
        attributes.report(
                source, unfinished().stream().map(UnfinishedRows.Flag::column).toList());
        versions.report();
        withoutId.report(source, "row", "left out {} with no id");
        marked.report(source, "cell", "took {} as missing");
        if (times.runsBackward() && !source.isReadByLine()) {
            repeated.forEach((moment, layers) -> layers.forEach(layer -> layer.swap(moment)));
        }
        if (!repeated.isEmpty()) {
            source.note("times in the hour that comes twice in " + zone + " were told apart by the order of the rows");
        }
        long lost = gathered.layers().stream()
                .mapToLong(TimedReadings::moveSkippedHour)
                .sum();
        if (lost > 0) {
            source.note(
                    "left out " + CellText.counted(lost, "value") + " in the hour that " + zone
                            + " skips in spring; if the file's clock is never put forward, set zone to an offset such as -08:00");
        }
        for (Named named : byRowId.values()) {
            Map<String, String> own = attributes.attributesOf(named.id);
            IntStream.of(named.series)
                    .filter(series -> series != LEFT_OUT)
                    .forEach(series -> gathered.attributes().put(gathered.ids().get(series), own));
        }
        return gathered;
    }

    private void readOrSetAside(CellRow row, KeptRows keptRows) {
        try {
            if (!times.moveTo(row)) {
                return;
            }
            if (source.isReadByLine()) {
                check(row, keptRows);
                order = order.with(times.rowMillis(zone));
            }
            readRow(row, keptRows);
        } catch (InputException e) {
            source.setAside(row.line(), e);
        }
    }

    /** Finds a line's faults before any of it is kept, so that a bad one leaves nothing behind. */
    private void check(CellRow row, KeptRows keptRows) {
        if (!layout.ids().isEmpty() && idResolver.of(row).isEmpty()) {
            throw source.error(row.line(), "it has no id");
        }
        if (Stream.of(columns).allMatch(column -> source.omits(row, column.values.column()))) {
            String field = layout.header().name(columns[columns.length - 1].values.column());
            throw source.error(row.line(), "it has no field " + CellText.shown(field));
        }
        for (Column column : columns) {
            if (!times.isPadding(row, column.values)) {
                times.momentOf(column.values);
                keptRows.number(row, column.values.column());
            }
        }
        attributes.check(row, keptRows);
    }

    private void readRow(CellRow row, KeptRows keptRows) {
        String id = idResolver.of(row);
        if (id.isEmpty() && !layout.ids().isEmpty()) {
            withoutId.add(row.line(), "");
            return;
        }
        Named named = byRowId.get(id);
        if (named == null) {
            named = name(id, keptRows);
            byRowId.put(id, named);
        }
        long millis = 0;
        for (Column column : columns) {
            if (named.series[column.part] != LEFT_OUT
                    && !times.isPadding(row, column.values)
                    && !source.omits(row, column.values.column())) {
                millis = put(row, column, named, keptRows.number(row, column.values.column()));
            }
        }
        attributes.add(named.held, row, millis, keptRows);
        unfinished.add(row, times.rowMillis(zone));
    }

    private Named name(String rowId, KeptRows keptRows) {
        int[] series = parts.stream()
                .map(part -> idResolver.withPart(rowId, part))
                .mapToInt(id -> id.isEmpty() || keptRows.keepsSeries(id) ? gathered.numberOf(id) : LEFT_OUT)
                .toArray();
        return new Named(rowId, series, attributes.of(rowId));
    }

    /** Stores a reading, and returns its time in epoch milliseconds. */
    @SuppressWarnings("ReferenceEquality") // The same text gives the same object, and comparing references is quicker.
    private long put(CellRow row, Column column, Named named, double reading) {
        CellTime moment = times.momentOf(column.values);
        Slot slot = moment == column.moment && column.slot != null ? column.slot : column.layer.slotOf(moment);
        column.moment = moment;
        column.slot = slot;
        int series = named.series[column.part];
        boolean isAgain = slot.get(series) != Slot.ABSENT
                || earlier.hasReached(gathered.ids().get(series), slot.millis);
        if (isAgain && moment.comesTwice(zone)) {
            slot = column.layer.slotOf(moment.secondTime(zone));
            repeated.computeIfAbsent(moment, unused -> new HashSet<>()).add(column.layer);
        }
        int version = versions.add(row, column.values.layer(), slot, series, reading);
        if (slot.get(series) == Slot.ABSENT) {
            slot.put(series, reading);
        } else if (version > 0) {
            duplicates.replace(slot, series, reading);
        } else if (version == 0) {
            duplicates.noteClash(named.id, times.rowMillis(zone));
            // A code for no reading must not be added to a real one, or win over it.
            slot.put(series, screened(slot.get(series), column));
            duplicates.add(slot, series, screened(reading, column), row.line(), () -> describe(series, column, moment));
        }
        if (Double.isNaN(reading) && !row.cell(column.values.column()).isEmpty()) {
            marked.add(row.line(), row.cell(column.values.column()));
        }
        return slot.millis;
    }

    private double screened(double reading, Column column) {
        return column.values.layer().equals(Layout.MAIN) && missingCodes.contains(reading) ? Double.NaN : reading;
    }

    private String describe(int series, Column column, CellTime moment) {
        String layer = column.values.layer().equals(Layout.MAIN) ? "" : column.values.layer() + " of ";
        return layer + CellText.shown(gathered.ids().get(series)) + " at " + times.textOf(column.values)
                + RowTimeReader.autumnHint(moment, zone);
    }
}
