package faircast.tables.output;

import com.fasterxml.jackson.core.io.NumberInput;
import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import faircast.tables.parquet.ColumnBuffer;
import faircast.tables.parquet.ParquetType;
import faircast.tables.parquet.ParquetWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;

/** Writes a table as Parquet, each cell in its column's type. */
final class ParquetTableWriter implements TableWriter {
    private final List<Column> columns;
    private final ParquetWriter file;
    private final List<ColumnBuffer> buffers;
    private final StepCache<ZonedDateTime> times;
    private int column;

    ParquetTableWriter(OutputStream out, List<Column> columns) {
        this.columns = columns;
        try {
            this.file = new ParquetWriter(out);
        } catch (IOException e) {
            throw unwritable(e);
        }
        this.buffers = columns.stream()
                .map(each -> file.addColumn(each.name(), typeOf(each)))
                .toList();
        this.times = new StepCache<>(columns, Grid::localTimeOf);
    }

    @Override
    public TableWriter text(String text) {
        if (text.isEmpty()) {
            next().addNull();
            return this;
        }
        switch (type()) {
            case TEXT -> next().add(text);
            case WHOLE, FLOAT, DOUBLE -> number(NumberInput.parseDouble(text, true));
            case DATE -> next().add(Math.toIntExact(LocalDate.parse(text).toEpochDay()));
            case TIMESTAMP -> next().add(OffsetDateTime.parse(text).toInstant().toEpochMilli());
        }
        return this;
    }

    @Override
    public TableWriter whole(int number) {
        return number((double) number);
    }

    /** A wider column gets the number that CSV has: 0.1, and not 0.10000000149. */
    @Override
    public TableWriter number(float number) {
        return type() == Column.Type.FLOAT || Float.isNaN(number)
                ? number(number + 0.0)
                : text(CsvTableWriter.digits(number));
    }

    @Override
    public TableWriter number(double number) {
        if (Double.isNaN(number)) {
            return text("");
        }
        switch (type()) {
            case WHOLE -> next().add(Math.toIntExact(Math.round(number)));
            case FLOAT -> next().add((float) number);
            case DOUBLE -> next().add(number);
            case TEXT, DATE, TIMESTAMP -> text(CellText.plain(number));
        }
        return this;
    }

    @Override
    public TableWriter time(long step) {
        ZonedDateTime time = times.at(column, step);
        switch (type()) {
            case TIMESTAMP -> next().add(time.toEpochSecond() * 1_000);
            case DATE -> next().add(Math.toIntExact(time.toLocalDate().toEpochDay()));
            default -> whole(time.getYear());
        }
        return this;
    }

    @Override
    public void endRow() {
        if (column != columns.size()) {
            throw new IllegalStateException("a row has " + column + " cells, and the table " + columns.size());
        }
        column = 0;
        try {
            file.endRow();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    @Override
    public void finish() {
        try {
            file.finish(columns.stream()
                    .flatMap(each -> each.grid().stream())
                    .map(Grid::zone)
                    .findFirst()
                    .orElse(ZoneOffset.UTC));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    private Column.Type type() {
        return columns.get(column).type();
    }

    private ColumnBuffer next() {
        return buffers.get(column++);
    }

    private static ParquetType typeOf(Column column) {
        return switch (column.type()) {
            case TEXT -> ParquetType.STRING;
            case WHOLE -> ParquetType.INT32;
            case FLOAT -> ParquetType.FLOAT;
            case DOUBLE -> ParquetType.DOUBLE;
            case DATE -> ParquetType.DATE;
            case TIMESTAMP -> ParquetType.TIMESTAMP;
        };
    }

    private static UncheckedIOException unwritable(IOException e) {
        return new UncheckedIOException("cannot write the results: " + e.getMessage(), e);
    }
}
