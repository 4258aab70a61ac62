package faircast.tables.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** A file put together by hand, so that it can declare what no writer would. All its columns share one page. */
final class OnePageFile {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Type type;
    private final int rows;
    private CompressionCodec codec = CompressionCodec.UNCOMPRESSED;

    OnePageFile(Type type, int rows) {
        this.type = type;
        this.rows = rows;
        out.writeBytes("PAR1".getBytes(US_ASCII));
    }

    /** Each as the format writes a count: seven bits to a byte. */
    static byte[] counts(int... values) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int value : values) {
            BytesUtils.writeUnsignedVarInt(value, bytes);
        }
        return bytes.toByteArray();
    }

    OnePageFile dictionary(int entries, byte[] bytes) throws IOException {
        Util.writePageHeader(
                new PageHeader(PageType.DICTIONARY_PAGE, bytes.length, bytes.length)
                        .setDictionary_page_header(new DictionaryPageHeader(entries, Encoding.PLAIN)),
                out);
        out.writeBytes(bytes);
        return this;
    }

    OnePageFile page(Encoding encoding, byte[] bytes) throws IOException {
        return page(encoding, bytes, CompressionCodec.UNCOMPRESSED, bytes.length);
    }

    OnePageFile page(Encoding encoding, byte[] packed, CompressionCodec packedWith, int size) throws IOException {
        codec = packedWith;
        Util.writePageHeader(
                new PageHeader(PageType.DATA_PAGE, size, packed.length)
                        .setData_page_header(new DataPageHeader(rows, encoding, Encoding.RLE, Encoding.RLE)),
                out);
        out.writeBytes(packed);
        return this;
    }

    Path write(Path path, int columns) throws IOException {
        List<SchemaElement> schema = new ArrayList<>(List.of(new SchemaElement("table").setNum_children(columns)));
        List<ColumnChunk> chunks = new ArrayList<>();
        for (int column = 0; column < columns; column++) {
            schema.add(new SchemaElement("c" + column).setType(type).setRepetition_type(FieldRepetitionType.REQUIRED));
            chunks.add(new ColumnChunk(0)
                    .setMeta_data(new ColumnMetaData(type, List.of(), List.of(), codec, rows, 0, 0, 4)));
        }
        ByteArrayOutputStream footer = new ByteArrayOutputStream();
        Util.writeFileMetaData(new FileMetaData(1, schema, rows, List.of(new RowGroup(chunks, 0, rows))), footer);
        return write(path, footer.toByteArray(), "PAR1");
    }

    Path write(Path path, byte[] footer, String magic) throws IOException {
        out.writeBytes(footer);
        BytesUtils.writeIntLittleEndian(out, footer.length);
        out.writeBytes(magic.getBytes(US_ASCII));
        return Files.write(path, out.toByteArray());
    }
}
