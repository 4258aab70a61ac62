package faircast.tables.parquet;

import io.airlift.compress.Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;

/** One column's cells, held as pages until their row group is written. */
public final class ColumnBuffer {
    private static final ParquetProperties PROPERTIES =
            ParquetProperties.builder().build();

    private final SchemaElement element;
    private final List<Page> pages = new ArrayList<>();
    private final ValuesWriter levels;
    private ValuesWriter values;
    private int inPage;
    private long pagesBytes;
    private String lastText = "";
    private Binary lastBytes = Binary.EMPTY;

    private record Page(PageHeader header, Encoding encoding, byte[] bytes) {}

    ColumnBuffer(SchemaElement element) {
        this.element = element;
        this.levels = PROPERTIES.newDefinitionLevelWriter(descriptor());
        this.values = PROPERTIES.newValuesWriter(descriptor());
    }

    public void addNull() {
        inPage++;
        levels.writeInteger(0);
    }

    public void add(String text) {
        if (!text.equals(lastText)) {
            lastText = text;
            lastBytes = Binary.fromString(text);
        }
        present().writeBytes(lastBytes);
    }

    public void add(int value) {
        present().writeInteger(value);
    }

    public void add(long value) {
        present().writeLong(value);
    }

    public void add(float value) {
        present().writeFloat(value);
    }

    public void add(double value) {
        present().writeDouble(value);
    }

    SchemaElement element() {
        return element;
    }

    long heldBytes() {
        return pagesBytes + values.getBufferedSize();
    }

    void endPage() throws IOException {
        if (inPage == 0) {
            return;
        }
        byte[] bytes = bytesOf(BytesInput.concat(levels.getBytes(), values.getBytes()));
        // Only now, since taking the bytes is what gives up a dictionary that saves nothing.
        Encoding encoding = Encoding.valueOf(values.getEncoding().name());
        PageHeader header = new PageHeader(PageType.DATA_PAGE, bytes.length, 0)
                .setData_page_header(new DataPageHeader(inPage, encoding, Encoding.RLE, Encoding.RLE));
        pages.add(new Page(header, encoding, bytes));
        pagesBytes += bytes.length;
        levels.reset();
        values.reset();
        inPage = 0;
    }

    /** Writes the pages to {@code out}, which will lie at this place in the file, and starts afresh. */
    ColumnMetaData moveTo(ByteArrayOutputStream out, long start, long rows) throws IOException {
        endPage();
        // Positions in a dictionary are small already. Packed again, a table of mostly zeros would pass the reader's
        // limit on how far a file may unpack.
        boolean isPacked = pages.stream().anyMatch(page -> page.encoding == Encoding.PLAIN);
        ColumnMetaData chunk = new ColumnMetaData()
                .setType(element.getType())
                .setPath_in_schema(List.of(element.getName()))
                .setCodec(isPacked ? CompressionCodec.SNAPPY : CompressionCodec.UNCOMPRESSED)
                .setEncodings(
                        Stream.concat(Stream.of(Encoding.RLE), pages.stream().map(Page::encoding))
                                .distinct()
                                .toList())
                .setNum_values(rows);
        DictionaryPage dictionary = values.toDictPageAndClose();
        if (dictionary != null) {
            chunk.setDictionary_page_offset(start);
            write(pageOf(dictionary), chunk, out);
        }
        chunk.setData_page_offset(start + out.size());
        for (Page page : pages) {
            write(page, chunk, out);
        }
        pages.clear();
        pagesBytes = 0;
        values = PROPERTIES.newValuesWriter(descriptor());
        return chunk.setTotal_compressed_size(out.size());
    }

    private ColumnDescriptor descriptor() {
        return Schema.descriptorOf(element, element.getName(), 1);
    }

    private ValuesWriter present() {
        inPage++;
        levels.writeInteger(1);
        return values;
    }

    private static Page pageOf(DictionaryPage dictionary) throws IOException {
        byte[] bytes = bytesOf(dictionary.getBytes());
        Encoding encoding = Encoding.valueOf(dictionary.getEncoding().name());
        PageHeader header = new PageHeader(PageType.DICTIONARY_PAGE, bytes.length, 0)
                .setDictionary_page_header(new DictionaryPageHeader(dictionary.getDictionarySize(), encoding));
        return new Page(header, encoding, bytes);
    }

    private static void write(Page page, ColumnMetaData chunk, ByteArrayOutputStream out) throws IOException {
        byte[] stored = chunk.getCodec() == CompressionCodec.SNAPPY ? packed(page.bytes) : page.bytes;
        int before = out.size();
        Util.writePageHeader(page.header.setCompressed_page_size(stored.length), out);
        chunk.setTotal_uncompressed_size(chunk.getTotal_uncompressed_size() + out.size() - before + page.bytes.length);
        out.writeBytes(stored);
    }

    private static byte[] packed(byte[] bytes) {
        Compressor snappy = new SnappyCompressor();
        byte[] packed = new byte[snappy.maxCompressedLength(bytes.length)];
        return Arrays.copyOf(packed, snappy.compress(bytes, 0, bytes.length, packed, 0, packed.length));
    }

    private static byte[] bytesOf(BytesInput input) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream((int) input.size());
        input.writeAllTo(bytes);
        return bytes.toByteArray();
    }
}
