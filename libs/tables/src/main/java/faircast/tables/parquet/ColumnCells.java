package faircast.tables.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.jspecify.annotations.Nullable;

/** The cells of one column in one row group, as text. A null is empty. */
final class ColumnCells {
    private final StoredColumn column;
    private final Pages pages;
    private final Allowance allowance;
    private final int cachedTexts;
    private final int levelOfAValue;
    private @Nullable DictionaryTexts dictionary;
    private Levels levels = () -> 0;
    private Texts texts = () -> "";
    private int leftInPage;
    private long pageBytes;
    private long dictionaryBytes;

    /** A row's definition level: how many of the column and the groups around it are not null there. */
    private interface Levels {
        int next() throws IOException;
    }

    private interface Texts {
        String next() throws IOException;
    }

    ColumnCells(StoredColumn column, Pages pages, Allowance allowance, int cachedTexts) {
        this.column = column;
        this.pages = pages;
        this.allowance = allowance;
        this.cachedTexts = cachedTexts;
        this.levelOfAValue = column.descriptor().getMaxDefinitionLevel();
    }

    String next() throws IOException {
        while (leftInPage == 0) {
            turnPage();
        }
        leftInPage--;
        return levels.next() == levelOfAValue ? texts.next() : "";
    }

    void release() {
        allowance.release(pageBytes + dictionaryBytes);
    }

    private void turnPage() throws IOException {
        allowance.release(pageBytes);
        Pages.Page page = pages.next();
        pageBytes = page.heldBytes();
        PageHeader header = page.header();
        switch (header.getType()) {
            case DICTIONARY_PAGE -> readDictionary(page);
            case DATA_PAGE -> start(header.getData_page_header(), page.bytes());
            case DATA_PAGE_V2 -> start(header.getData_page_header_v2(), page.bytes());
            case INDEX_PAGE -> {}
        }
    }

    private void readDictionary(Pages.Page page) throws IOException {
        int size = page.header().getDictionary_page_header().getNum_values();
        Damage.unless(dictionary == null && size >= 0);
        hold(DictionaryTexts.bytesOf(column, size));
        dictionary = new DictionaryTexts(column, page.bytes(), size, cachedTexts);
        dictionaryBytes = pageBytes;
        pageBytes = 0;
    }

    private void start(DataPageHeader header, ByteBuffer bytes) throws IOException {
        count(header.getNum_values());
        if (levelOfAValue > 0 && encodingOf(header.getDefinition_level_encoding()) == Encoding.RLE) {
            startLevels(bytes, bytes.order(ByteOrder.LITTLE_ENDIAN).getInt());
        } else if (levelOfAValue > 0) {
            ValuesReader packed = encodingOf(header.getDefinition_level_encoding())
                    .getValuesReader(column.descriptor(), ValuesType.DEFINITION_LEVEL);
            Damage.unless(header.getDefinition_level_encoding() == org.apache.parquet.format.Encoding.BIT_PACKED);
            ByteBufferInputStream in = ByteBufferInputStream.wrap(bytes.slice());
            packed.initFromPage(leftInPage, in);
            bytes.position(bytes.limit() - in.available());
            levels = packed::readInteger;
        }
        startValues(encodingOf(header.getEncoding()), bytes.slice());
    }

    private void start(DataPageHeaderV2 header, ByteBuffer bytes) throws IOException {
        count(header.getNum_values());
        startLevels(
                bytes.position(header.getRepetition_levels_byte_length()), header.getDefinition_levels_byte_length());
        startValues(encodingOf(header.getEncoding()), bytes.slice());
    }

    private void count(int values) throws IOException {
        Damage.unless(values >= 0);
        leftInPage = values;
    }

    /** Moves past the levels. */
    private void startLevels(ByteBuffer bytes, int length) throws IOException {
        ByteBuffer runs = bytes.slice(bytes.position(), length);
        bytes.position(bytes.position() + length);
        if (levelOfAValue > 0) {
            int bitWidth = BytesUtils.getWidthFromMaxInt(levelOfAValue);
            hold(DeclaredSizes.ofRuns(runs, bitWidth, leftInPage));
            levels = new RunLengthBitPackingHybridDecoder(bitWidth, ByteBufferInputStream.wrap(runs))::readInt;
        }
    }

    private void startValues(Encoding encoding, ByteBuffer bytes) throws IOException {
        if (!bytes.hasRemaining()) {
            // A page of nulls.
            texts = () -> {
                throw Damage.of(new IOException("a page has fewer values than its levels say"));
            };
            return;
        }
        hold(DeclaredSizes.ofValues(encoding, bytes, leftInPage, allowance));
        if (encoding.usesDictionary() && dictionary != null) {
            DictionaryTexts entries = dictionary;
            int bitWidth = bytes.get();
            var ids = new RunLengthBitPackingHybridDecoder(bitWidth, ByteBufferInputStream.wrap(bytes.slice()));
            texts = () -> entries.at(ids.readInt());
        } else {
            ValuesReader values = encoding.getValuesReader(column.descriptor(), ValuesType.VALUES);
            values.initFromPage(leftInPage, ByteBufferInputStream.wrap(bytes));
            texts = () -> column.format().read(values);
        }
    }

    private void hold(long bytes) throws IOException {
        allowance.hold(bytes);
        pageBytes += bytes;
    }

    private static Encoding encodingOf(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
