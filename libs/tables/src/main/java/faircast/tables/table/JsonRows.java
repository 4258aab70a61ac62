package faircast.tables.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import faircast.core.InputException;
import faircast.tables.cells.CellText;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** JSON objects as rows: one a line, or in an array. The fields of an inner object are named {@code outer.inner}. */
final class JsonRows implements Rows {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Limits.MAX_CELL_CHARACTERS)
                    .maxNestingDepth(20)
                    .build())
            .build();

    private final String name;
    private final JsonParser parser;
    private final long linesBefore;
    private final Map<String, Integer> columns;
    private final DoubleSupplier share;
    private final List<String> cells = new ArrayList<>();
    private BitSet typed = new BitSet();
    private long line;

    /** Each field that is met for the first time is added to {@code columns}, with the next position. */
    JsonRows(String name, Reader text, Map<String, Integer> columns, DoubleSupplier share) throws IOException {
        this(name, JSON.createParser(text), 0, columns, share);
    }

    /** The rows of one line. */
    JsonRows(String name, String line, Map<String, Integer> columns, long linesBefore) throws IOException {
        this(name, JSON.createParser(line), linesBefore, columns, () -> 0);
    }

    private JsonRows(
            String name, JsonParser parser, long linesBefore, Map<String, Integer> columns, DoubleSupplier share) {
        this.name = name;
        this.parser = parser;
        this.linesBefore = linesBefore;
        this.columns = columns;
        this.share = share;
    }

    @Override
    public @Nullable CellRow next() throws IOException {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_OBJECT && readRecord()) {
                    return new CellRow(line, cells.toArray(new String[0]), typed);
                }
                if (token.isScalarValue() && parser.getParsingContext().inRoot()) {
                    throw error("this is not a JSON object", null);
                }
            }
            return null;
        } catch (StreamConstraintsException e) {
            throw error(
                    "a value is past the limit, " + CellText.counted(Limits.MAX_CELL_CHARACTERS, "character")
                            + " or 20 levels",
                    e);
        } catch (JsonProcessingException e) {
            throw error(
                    "this is not valid JSON ("
                            + e.getOriginalMessage().split("[:(\n]", -1)[0].strip() + ")",
                    e);
        }
    }

    /** False for an object that only wraps the records, as {@code {"data": [...]}} does. */
    private boolean readRecord() throws IOException {
        line = currentLine();
        cells.clear();
        typed = new BitSet();
        return readFields("");
    }

    private boolean readFields(String prefix) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String field = prefix + parser.currentName();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_ARRAY
                    && field.matches("data|records|rows|results|items|observations|features|values?")) {
                return false;
            }
            if (token == JsonToken.START_ARRAY) {
                parser.skipChildren();
            } else if (token != JsonToken.START_OBJECT) {
                put(field, token);
            } else if (!readFields(field + ".")) {
                return false;
            }
        }
        return true;
    }

    private void put(String field, JsonToken token) throws IOException {
        int column = columns.computeIfAbsent(field, unused -> columns.size());
        if (column >= Limits.MAX_COLUMNS) {
            throw error(
                    "there are more fields than the limit, " + CellText.counted(Limits.MAX_COLUMNS, "column"), null);
        }
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, token == JsonToken.VALUE_NULL ? "" : CellText.trimmed(parser.getText()));
        typed.set(column, token.isNumeric() || token == JsonToken.VALUE_NULL);
    }

    private long currentLine() {
        return linesBefore + parser.currentTokenLocation().getLineNr();
    }

    private InputException error(String cause, @Nullable Exception from) {
        String message = name + ", line " + currentLine() + ": " + cause;
        return from == null ? new InputException(message) : new InputException(message, from);
    }

    @Override
    public double share() {
        return share.getAsDouble();
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
