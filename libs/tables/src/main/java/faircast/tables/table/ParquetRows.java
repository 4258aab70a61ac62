package faircast.tables.table;

import faircast.tables.parquet.ParquetFile;
import faircast.tables.parquet.ParquetReader;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A Parquet file's rows, numbered from 1. */
final class ParquetRows implements Rows {
    private final ParquetReader reader;
    private final BitSet typed;
    private final double rowCount;
    private long row;

    ParquetRows(ParquetFile file) throws IOException {
        this.typed = file.typedColumns();
        this.rowCount = Math.max(1.0, (double) file.rowCount());
        this.reader = file.open();
    }

    @Override
    public @Nullable CellRow next() throws IOException {
        String[] cells = reader.next();
        return cells == null ? null : new CellRow(++row, cells, typed);
    }

    @Override
    public double share() {
        return row / rowCount;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
