package faircast.tables.parquet;

import faircast.core.Version;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** Writes a flat table in the format's first version, which every reader has. It holds one row group at a time. */
public final class ParquetWriter {
    private static final byte[] MAGIC = ParquetFile.MAGIC.getBytes(StandardCharsets.US_ASCII);
    private static final int PAGE_ROWS = 20_000;
    private static final int MAX_GROUP_ROWS = 50 * PAGE_ROWS;
    private static final long MAX_GROUP_BYTES = 32L << 20;

    private final OutputStream out;
    private final List<ColumnBuffer> columns = new ArrayList<>();
    private final List<RowGroup> groups = new ArrayList<>();
    private long position = MAGIC.length;
    private int rowsInGroup;

    /** The caller closes {@code out}. */
    public ParquetWriter(OutputStream out) throws IOException {
        this.out = out;
        out.write(MAGIC);
    }

    /** Before the first row. Each row then adds one cell to each column. */
    public ColumnBuffer addColumn(String name, ParquetType type) {
        ColumnBuffer column = new ColumnBuffer(type.named(name));
        columns.add(column);
        return column;
    }

    public void endRow() throws IOException {
        if (++rowsInGroup % PAGE_ROWS != 0) {
            return;
        }
        for (ColumnBuffer column : columns) {
            column.endPage();
        }
        if (rowsInGroup >= MAX_GROUP_ROWS
                || columns.stream().mapToLong(ColumnBuffer::heldBytes).sum() >= MAX_GROUP_BYTES) {
            endGroup();
        }
    }

    /** Writes the footer. It notes the zone, so that timestamps are read back with the offsets that CSV would have. */
    public void finish(ZoneId zone) throws IOException {
        if (rowsInGroup > 0) {
            endGroup();
        }
        List<SchemaElement> schema = new ArrayList<>();
        schema.add(new SchemaElement("schema").setNum_children(columns.size()));
        columns.forEach(column -> schema.add(column.element()));
        FileMetaData footer = new FileMetaData(
                        1,
                        schema,
                        groups.stream().mapToLong(RowGroup::getNum_rows).sum(),
                        groups)
                .setCreated_by("faircast version " + Version.CURRENT)
                .setKey_value_metadata(List.of(new KeyValue(WriterNotes.OWN_ZONE).setValue(zone.getId())));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Util.writeFileMetaData(footer, bytes);
        bytes.writeTo(out);
        BytesUtils.writeIntLittleEndian(out, bytes.size());
        out.write(MAGIC);
    }

    private void endGroup() throws IOException {
        List<ColumnChunk> chunks = new ArrayList<>();
        long unpacked = 0;
        for (ColumnBuffer column : columns) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            ColumnMetaData chunk = column.moveTo(bytes, position, rowsInGroup);
            chunks.add(new ColumnChunk(0).setMeta_data(chunk));
            bytes.writeTo(out);
            position += bytes.size();
            unpacked += chunk.getTotal_uncompressed_size();
        }
        groups.add(new RowGroup(chunks, unpacked, rowsInGroup));
        rowsInGroup = 0;
    }
}
