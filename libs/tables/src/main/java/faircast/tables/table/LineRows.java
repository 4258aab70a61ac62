package faircast.tables.table;

import faircast.core.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Rows that are parsed a line at a time, so that an open quote or brace spoils no line but its own. */
final class LineRows implements Rows {
    /** Starts the usual parser on one line. */
    interface Parser {
        Rows open(String text, long linesBefore) throws IOException;
    }

    private final TableFile source;
    private final BufferedReader lines;
    private final Parser parser;
    private final Deque<CellRow> parsed = new ArrayDeque<>();
    private long line;

    LineRows(TableFile source, Reader text, long linesBefore, Parser parser) {
        this.source = source;
        this.lines = new BufferedReader(text);
        this.parser = parser;
        this.line = linesBefore;
    }

    @Override
    public @Nullable CellRow next() throws IOException {
        while (parsed.isEmpty()) {
            String text = lines.readLine();
            if (text == null) {
                return null;
            }
            line++;
            if (!text.isBlank()) {
                parse(text);
            }
        }
        return parsed.poll();
    }

    private void parse(String text) throws IOException {
        try (Rows rows = parser.open(text, line - 1)) {
            for (CellRow row = rows.next(); row != null; row = rows.next()) {
                parsed.add(row);
            }
            if (parsed.stream().allMatch(row -> row.cells().length == 0)) {
                throw source.error(line, "it holds no record");
            }
        } catch (InputException e) {
            parsed.clear();
            source.setAside(line, e);
        }
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
