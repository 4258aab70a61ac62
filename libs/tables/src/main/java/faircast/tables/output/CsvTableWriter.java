package faircast.tables.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import faircast.tables.cells.CellText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Writes a table as CSV, in which every text stays text in a spreadsheet. */
final class CsvTableWriter implements TableWriter {
    private static final int MAX_HELD_CHARACTERS = 1 << 13;

    private final Writer out;
    private final Column[] columns;
    private final StepCache<String> times;
    private final String[] lastTexts;
    private final String[] lastCells;
    private char[] rows = new char[2 * MAX_HELD_CHARACTERS];
    private int length;
    private int column;

    /** Writes the header. The caller flushes {@code out}. */
    CsvTableWriter(Writer out, List<Column> columns) {
        this.out = out;
        this.columns = columns.toArray(Column[]::new);
        this.times = new StepCache<>(columns, (grid, step) -> grid.format(step));
        this.lastTexts = new String[columns.size()];
        this.lastCells = new String[columns.size()];
        columns.forEach(each -> cell(CellText.write(each.name())));
        endRow();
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
        return cell(NumberOutput.toString(number));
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
        rows[length - 1] = '\n';
        column = 0;
        if (length >= MAX_HELD_CHARACTERS) {
            finish();
        }
    }

    /** More rows may follow. */
    @Override
    public void finish() {
        try {
            out.write(rows, 0, length);
            length = 0;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the results: " + e.getMessage(), e);
        }
    }

    /** One cell or several, already as CSV. The comma after a row's last becomes its line end. */
    TableWriter cell(String csv) {
        int end = length + csv.length();
        if (end >= rows.length) {
            rows = Arrays.copyOf(rows, 2 * end);
        }
        csv.getChars(0, csv.length(), rows, length);
        rows[end] = ',';
        length = end + 1;
        column++;
        return this;
    }

    /** Jackson's printer is shorter and several times quicker than Java 17's. Adding zero turns -0 into 0. */
    static String digits(float value) {
        String text = NumberOutput.toString(value + 0f, true);
        return Math.abs(value) >= 1e7f && Float.isFinite(value) ? new BigDecimal(text).toPlainString() : text;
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
