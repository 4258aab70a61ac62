package faircast.tables.parquet;

import faircast.tables.cells.CellText;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** One pass over a Parquet file's rows. It holds one page of each column, however large the row groups are. */
public final class ParquetReader implements Closeable {
    /** Shared among the columns. */
    private static final int MAX_CACHED_TEXTS = 1 << 19;

    private final FileBytes file;
    private final Iterator<RowGroup> groups;
    private final List<StoredColumn> columns;
    private final Optional<WriterNotes.Range> range;
    private final ParquetLimits limits;
    private final Allowance allowance;
    private final Codecs codecs = new Codecs();
    private final List<ColumnCells> cells = new ArrayList<>();
    private long leftInGroup;
    private long rowsRead;

    ParquetReader(
            FileBytes file,
            List<RowGroup> groups,
            List<StoredColumn> columns,
            Optional<WriterNotes.Range> range,
            ParquetLimits limits) {
        this.file = file;
        this.groups = groups.iterator();
        this.columns = columns;
        this.range = range;
        this.limits = limits;
        this.allowance = new Allowance(limits);
    }

    /** A cell for each of {@link ParquetFile#names}, or null at the end. */
    public String @Nullable [] next() throws IOException {
        try {
            while (leftInGroup == 0 && groups.hasNext()) {
                start(groups.next());
            }
            return leftInGroup == 0 ? null : row();
        } catch (RuntimeException e) {
            // Parquet's decoders meet damage as an index out of bounds, or the like.
            throw Damage.of(e);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void start(RowGroup group) throws IOException {
        cells.forEach(ColumnCells::release);
        cells.clear();
        leftInGroup = group.getNum_rows();
        for (StoredColumn column : columns) {
            ColumnMetaData chunk = group.getColumns().get(column.chunk()).getMeta_data();
            Damage.unless(chunk.getNum_values() == leftInGroup);
            Pages pages = new Pages(file, chunk, codecs, allowance);
            cells.add(new ColumnCells(column, pages, allowance, MAX_CACHED_TEXTS / columns.size()));
        }
    }

    private String[] row() throws IOException {
        int first = range.isPresent() ? 1 : 0;
        String[] row = new String[first + cells.size()];
        if (range.isPresent()) {
            row[0] = Long.toString(range.get().start() + rowsRead * range.get().step());
        }
        long characters = 0;
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i).next();
            characters += cell.length();
            if (cell.length() > limits.cellCharacters()) {
                throw allowance.cellTooLong();
            }
            if (characters > limits.rowCharacters()) {
                throw new IOException("row " + (rowsRead + 1) + " is longer than the limit, "
                        + CellText.counted(limits.rowCharacters(), "character"));
            }
            row[first + i] = cell;
        }
        allowance.addText(characters + row.length);
        leftInGroup--;
        rowsRead++;
        return row;
    }
}
