package faircast.tables.table;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.cells.CellText;
import faircast.tables.cells.TimeColumn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One pass over a table's rows of data, without its title, header and notes. Errors name the file and the line. */
public final class Table implements AutoCloseable {
    private static final int PROGRESS_STEPS = 1_000;
    private static final int CELLS_BETWEEN_PROGRESS = 200_000;

    private final TableFile source;
    private final Header header;
    private final Rows rows;
    private final NumberReader numbers;
    private final boolean readsHeadings;
    private final int ownWidth;
    private final Map<Integer, TimeColumn> times = new HashMap<>();
    private final LineCount noteLines = new LineCount();
    private final LineCount shortRows = new LineCount();
    private CellRow row = new CellRow(0, new String[0], null);
    private String heading = "";
    private long cellsRead;
    private boolean showsProgress;

    Table(TableFile source, Rows rows) {
        this.source = source;
        this.header = source.header();
        this.rows = rows;
        this.numbers = new NumberReader(source);
        this.readsHeadings = source.dialect().readsHeadings();
        this.ownWidth = header.width() - (readsHeadings ? 1 : 0);
    }

    /** Opens a file that has no settings of its own, and tells the user what is inferred and left out. */
    public static Table open(Path path, Progress progress) {
        return TableFile.of(path, Dialect.NONE, progress).open();
    }

    public List<String> header() {
        return header.names();
    }

    /** The position of the first of these columns that is there, whatever its letter case and spacing; or -1. */
    public int find(String... names) {
        return Stream.of(names)
                .map(header::find)
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(-1);
    }

    /** The position of a column that must be there. */
    public int column(String name) {
        return header.column(name);
    }

    /** Moves to the next row, if there is one. */
    public boolean next() {
        try {
            for (CellRow next = rows.next(); next != null; next = rows.next()) {
                if (isGoodData(next)) {
                    row = readsHeadings ? next.with(ownWidth, heading) : next;
                    showProgress();
                    return true;
                }
            }
        } catch (IOException e) {
            throw TableFile.unreadable(source.name(), e);
        } catch (UncheckedIOException e) {
            throw TableFile.unreadable(source.name(), e.getCause());
        }
        noteLines.report(source, "line", "left out {} of notes or headings");
        shortRows.report(source, "row", "{} had fewer cells than the header; the rest were taken as empty");
        return false;
    }

    public CellRow row() {
        return row;
    }

    /** The rows that are left. Closing the stream closes the table. */
    public Stream<CellRow> stream() {
        return Stream.iterate(next(), more -> more, unused -> next())
                .map(unused -> row)
                .onClose(this::close);
    }

    public String text(int column) {
        return CellText.read(row.cell(column));
    }

    /** NaN for a cell that is empty or says that there is no value. */
    public double number(int column) {
        return numbers.read(row, column);
    }

    /** A number in a row that was read earlier. */
    public double number(CellRow earlier, int column) {
        return numbers.read(earlier, column);
    }

    /** A time in epoch milliseconds. One with no offset is on the zone's clock. */
    public long time(int column, ZoneId zone) {
        TimeColumn reader = times.computeIfAbsent(
                column,
                unused -> new TimeColumn(
                        header.name(column),
                        source.dialect().timeHints(),
                        () -> source.open().stream().map(each -> each.cell(column))));
        try {
            return reader.read(row.cell(column)).millis(zone);
        } catch (DateTimeException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    /** The error for something in the current row. */
    public InputException error(String cause) {
        return source.error(row.line(), cause);
    }

    @Override
    public void close() {
        if (showsProgress) {
            source.progress().at("reading " + source.name(), PROGRESS_STEPS, PROGRESS_STEPS);
        }
        try {
            rows.close();
        } catch (IOException e) {
            throw TableFile.unreadable(source.name(), e);
        }
    }

    private boolean isGoodData(CellRow next) {
        try {
            return isData(next);
        } catch (InputException e) {
            source.setAside(next.line(), e);
            return false;
        }
    }

    private boolean isData(CellRow next) {
        if (next.extent() == 0 || header.isRepeatedBy(next)) {
            return false;
        }
        boolean isAbove = next.line() < header.firstDataLine();
        if (isAbove || header.isNote(next)) {
            passOver(next, isAbove);
            return false;
        }
        if (header.isReplacedBy(next)) {
            throw source.error(
                    next.line(), "a second table, with other times, starts here; save each as a file of its own");
        }
        if (source.separator().isPresent()) {
            checkWidth(next);
        }
        return true;
    }

    private void passOver(CellRow other, boolean isAbove) {
        boolean isLone = other.filled().count() == 1;
        if (isLone && readsHeadings) {
            heading = other.lead();
        } else if (!isAbove && source.isReadByLine() && !DataRowProfile.isMarkedAsNote(other)) {
            throw source.error(other.line(), CellText.shown(other.lead()) + " is not a row of data");
        } else if (!isAbove) {
            noteLines.add(other.line(), other.lead());
        }
        if (isLone && !isAbove) {
            source.noteHeading();
        }
    }

    private void checkWidth(CellRow next) {
        int extent = next.extent();
        if (extent > ownWidth) {
            throw source.error(
                    next.line(),
                    "the row has " + extent + " cells and the header has " + ownWidth
                            + "; put quotes around any cell that holds the separator, or if the header was not found, "
                            + source.dialect().remedy("header", "LINE", "remove what is above it"));
        }
        if (next.cells().length < ownWidth && !header.parts(next.cells().length).isEmpty()) {
            if (source.isReadByLine()) {
                throw source.error(
                        next.line(),
                        "the row has " + CellText.counted(next.cells().length, "cell") + " and the header has "
                                + ownWidth);
            }
            shortRows.add(next.line(), "");
        }
    }

    private void showProgress() {
        cellsRead += row.cells().length;
        if (cellsRead >= CELLS_BETWEEN_PROGRESS) {
            cellsRead = 0;
            showsProgress = true;
            source.progress()
                    .at("reading " + source.name(), (long) (rows.share() * (PROGRESS_STEPS - 1)), PROGRESS_STEPS);
        }
    }
}
