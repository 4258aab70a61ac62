package faircast.tables.gather;

import faircast.tables.cells.CellText;
import faircast.tables.cells.CellTime;
import faircast.tables.cells.Numbers;
import faircast.tables.cells.TimeColumn;
import faircast.tables.cells.TimeForms;
import faircast.tables.cells.TimeStyle;
import faircast.tables.layout.KeptRows;
import faircast.tables.layout.Layout;
import faircast.tables.layout.Layout.Values;
import faircast.tables.layout.ReadOptions;
import faircast.tables.table.CellRow;
import faircast.tables.table.LineCount;
import faircast.tables.table.TableFile;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives the time of each value in the current row, and passes over the rows that have none. */
final class RowTimeReader {
    private static final Pattern SUMMARY = Pattern.compile("(?i).*\\b(total|sum|average|mean|ytd|change|growth)\\b.*");
    private static final Set<TimeStyle> OBVIOUS = Set.of(TimeStyle.MONTHS, TimeStyle.EPOCH);

    private final TableFile source;
    private final Layout layout;
    private final boolean inRows;

    private final TimeColumn times;
    private final LineCount withoutTime = new LineCount();
    private String text = "";
    private long line;
    private @Nullable CellTime moment;
    private long forward;

    RowTimeReader(TableFile source, ReadOptions options, Layout layout) {
        this.source = source;
        this.layout = layout;
        this.inRows = !layout.time().parts().isEmpty();

        this.times = new TimeColumn(
                String.join(" ", layout.names(layout.time().columns())),
                source.dialect().timeHints(),
                () -> inRows && !layout.time().isTimeOfDay()
                        ? new KeptRows(source, options)
                                .stream().map(row -> joined(layout.time().of(row), firstPart(row)))
                        : layout.values().stream().map(Values::time));
    }

    /** For more rows of a table whose style of times is known. */
    RowTimeReader(TableFile source, Layout layout, TimeColumn times) {
        this.source = source;
        this.layout = layout;
        this.inRows = !layout.time().parts().isEmpty();
        this.times = times;
    }

    /** False for a row that has no time: a blank, a total or a note. A mistyped time beside a value is an error. */
    boolean moveTo(CellRow row) {
        line = row.line();
        if (!inRows) {
            return true;
        }
        String next = layout.time().of(row);
        if (moment != null && next.equals(text)) {
            return true;
        }
        String whole = joined(next, firstPart(row));
        if (!times.knows(whole) && !isMeantAsTime(next, row)) {
            if (source.isReadByLine()) {
                throw source.error(line, next.isEmpty() ? "it has no time" : CellText.shown(next) + " is not a time");
            }
            withoutTime.add(line, next);

            return false;
        }
        CellTime read = read(whole);
        forward += moment == null ? 0 : Integer.signum(read.local().compareTo(moment.local()));
        moment = read;
        text = next;
        return true;
    }

    CellTime momentOf(Values values) {
        return values.time().isEmpty() && moment != null ? moment : read(textOf(values));
    }

    String textOf(Values values) {
        return joined(text, values.time());
    }

    /** The row's own time; 0 when the header has the times. */
    long rowMillis(ZoneId zone) {
        return moment == null ? 0 : moment.millis(zone);
    }

    boolean runsBackward() {
        return forward < 0;
    }

    Optional<TimeStyle> inferredStyle() {
        return times.inferred();
    }

    TimeColumn settled() {
        return times.settled();
    }

    void report() {
        withoutTime.report(source, "row", "left out {} with no time");
        inferredStyle()
                .filter(style -> !OBVIOUS.contains(style))
                .ifPresent(style -> source.note("the times were read as " + style.meaning() + " ("
                        + source.dialect().key("dates") + " sets this)"));
    }

    /** For a time that is given twice in the small hours of a Sunday, when clocks are put back; else empty. */
    static String autumnHint(CellTime moment, ZoneId zone) {
        LocalDateTime time = moment.local();
        boolean likely = moment.period() == CellTime.Period.INSTANT
                && moment.offset() == null
                && zone.getRules().isFixedOffset()
                && time.getDayOfWeek() == DayOfWeek.SUNDAY
                && time.getHour() <= 3
                && Set.of(4, 10, 11).contains(time.getMonthValue());
        return likely ? " (if clocks went back that night, set zone, as in --set zone=America/New_York)" : "";
    }

    private boolean isMeantAsTime(String cell, CellRow row) {
        if (Numbers.isMissing(cell)) {
            return false;
        }
        if (!TimeForms.read(joined(cell, firstPart(row))).isEmpty()) {
            return true;
        }
        return cell.chars().anyMatch(Character::isDigit)
                && hasValue(row)
                && !SUMMARY.matcher(cell).matches();
    }

    /**
     * The header's part of the time of the row's first value. Empty cells are skipped, since their time may not exist,
     * as week 53 of 2019 does not.
     */
    private String firstPart(CellRow row) {
        Values first = layout.values().get(0);
        return first.time().isEmpty()
                ? ""
                : layout.values().stream()
                        .filter(values -> !Numbers.isMissing(row.cell(values.column())))
                        .findFirst()
                        .orElse(first)
                        .time();
    }

    /**
     * Whether a cell is empty and its time does not exist, in a table whose rows and columns each give a part of the
     * time.
     */
    boolean isPadding(CellRow row, Values values) {
        return inRows
                && !values.time().isEmpty()
                && Numbers.isMissing(row.cell(values.column()))
                && TimeForms.read(textOf(values)).isEmpty();
    }

    private boolean hasValue(CellRow row) {
        return layout.values().stream().anyMatch(values -> Numbers.isNumber(row.cell(values.column())));
    }

    private CellTime read(String whole) {
        try {
            return times.read(whole);
        } catch (DateTimeException e) {
            throw inRows
                    ? source.error(line, String.valueOf(e.getMessage()))
                    : source.error("in the header, " + e.getMessage());
        }
    }

    private String joined(String inRow, String inHeader) {
        return layout.time().joined(inRow, inHeader);
    }
}
