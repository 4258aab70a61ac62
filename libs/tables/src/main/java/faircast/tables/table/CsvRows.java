package faircast.tables.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import faircast.core.InputException;
import faircast.tables.cells.CellText;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of separated text. A run of spaces is one separator. */
final class CsvRows implements Rows {
    private final String name;
    private final Cells cells;
    private final CsvReader<CellRow> reader;
    private final Iterator<CellRow> rows;
    private final DoubleSupplier share;

    CsvRows(String name, Reader text, char separator, DoubleSupplier share) {
        this(name, new Cells(separator, 0), cells -> builder(separator).build(cells, text), share);
    }

    /** The row of one line. */
    CsvRows(String name, String line, char separator, long linesBefore) {
        this(
                name,
                new Cells(separator, linesBefore),
                cells -> builder(separator).build(cells, line),
                () -> 0);
    }

    private CsvRows(String name, Cells cells, Function<Cells, CsvReader<CellRow>> opener, DoubleSupplier share) {
        this.name = name;
        this.cells = cells;
        this.reader = opener.apply(cells);
        this.rows = reader.iterator();
        this.share = share;
    }

    private static CsvReader.CsvReaderBuilder builder(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .allowUnclosedQuote(false)
                .maxBufferSize(4 * Limits.MAX_CELL_CHARACTERS);
    }

    @Override
    public @Nullable CellRow next() throws IOException {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof IOException unreadable) {
                throw unreadable;
            }
            String why = cause instanceof InputException
                    ? cause.getMessage()
                    : String.valueOf(cause.getMessage()).contains("buffer")
                            ? tooLong()
                            : "a quote is not closed, or has text after it; inside quotes, write a quote as two";
            throw new InputException(name + ", line " + cells.line + ": " + why, e);
        }
    }

    @Override
    public double share() {
        return share.getAsDouble();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private static String tooLong() {
        return "a cell is longer than the limit, " + CellText.counted(Limits.MAX_CELL_CHARACTERS, "character")
                + "; is a quote left open?";
    }

    private static final class Cells extends AbstractBaseCsvCallbackHandler<CellRow> {
        private final char separator;
        private final long linesBefore;
        private final List<String> texts = new ArrayList<>();
        private long line;
        private int characters;

        Cells(char separator, long linesBefore) {
            this.linesBefore = linesBefore;
            this.separator = separator;
        }

        @Override
        protected void handleBegin(long startingLine) {
            line = linesBefore + startingLine;
            texts.clear();
            characters = 0;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            characters += length;
            if (length > Limits.MAX_CELL_CHARACTERS) {
                throw new InputException(tooLong());
            }
            if (index >= Limits.MAX_COLUMNS || characters > Limits.MAX_ROW_CHARACTERS) {
                throw new InputException("the row is past the limit, " + CellText.counted(Limits.MAX_COLUMNS, "column")
                        + " or " + CellText.counted(Limits.MAX_ROW_CHARACTERS, "character"));
            }
            if (length > 0 || quoted || separator != ' ') {
                texts.add(length == 0 ? "" : CellText.trimmed(new String(buffer, offset, length)));
            }
        }

        @Override
        protected CellRow buildRecord() {
            return new CellRow(line, texts.toArray(new String[0]), null);
        }
    }
}
