package faircast.tables.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import faircast.tables.cells.CellText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;

/** Writes a table as CSV, in which every text stays text in a spreadsheet. */
final class CsvTableWriter implements TableWriter {
    private static final int MAX_HELD_CHARACTERS = 1 << 13;

    private final Writer out;
    private final Column[] columns;
    private final StepCache<String> times;
    private final String[] lastTexts;
    private final String[] lastCells;
    private final StringBuilder rows = new StringBuilder();
    private int column;

    /** Writes the header. The caller flushes {@code out}. */
    CsvTableWriter(Writer out, List<Column> columns) {
        this.out = out;
        this.columns = columns.toArray(Column[]::new);
        this.times = new StepCache<>(columns, (grid, step) -> grid.format(step));
        this.lastTexts = new String[columns.size()];
        this.lastCells = new String[columns.size()];
        rows.append(CsvLine.of(columns.stream().map(Column::name).toArray(String[]::new)));
        finish();
    }

    @Override
    public TableWriter text(String text) {
        if (columns[column].type() != Column.Type.TEXT) {
            return cell(text);
        }
        // Most rows repeat the one above, and escaping is slow.
        if (!text.equals(lastTexts[column])) {
            lastTexts[column] = text;
            lastCells[column] = isWord(text) ? text : CellText.write(text);
        }
        return cell(lastCells[column]);
    }

    @Override
    public TableWriter whole(int number) {
        separated().append(number);
        return this;
    }

    @Override
    public TableWriter number(float number) {
        return cell(Float.isNaN(number) ? "" : digits(number));
    }

    @Override
    public TableWriter number(double number) {
        return cell(CellText.plain(number));
    }

    @Override
    public TableWriter time(long step) {
        return cell(times.at(column, step));
    }

    @Override
    public void endRow() {
        rows.append('\n');
        column = 0;
        if (rows.length() >= MAX_HELD_CHARACTERS) {
            finish();
        }
    }

    /** More rows may follow. */
    @Override
    public void finish() {
        try {
            out.append(rows);
            rows.setLength(0);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the results: " + e.getMessage(), e);
        }
    }

    /** One cell or several, already as CSV. */
    TableWriter cell(String csv) {
        separated().append(csv);
        return this;
    }

    /** Jackson's printer is shorter and several times quicker than Java 17's. Adding zero turns -0 into 0. */
    static String digits(float value) {
        String text = NumberOutput.toString(value + 0f, true);
        return Math.abs(value) >= 1e7f && Float.isFinite(value) ? new BigDecimal(text).toPlainString() : text;
    }

    private StringBuilder separated() {
        return column++ == 0 ? rows : rows.append(',');
    }

    private static boolean isWord(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!Character.isLetterOrDigit(c) && (i == 0 || "._-/ ".indexOf(c) < 0)) {
                return false;
            }
        }
        return true;
    }
}
