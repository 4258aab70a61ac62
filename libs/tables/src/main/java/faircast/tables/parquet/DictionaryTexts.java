package faircast.tables.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** A column's dictionary, whose first entries are made into text only once. */
final class DictionaryTexts {
    private static final int BYTES_OF_AN_OBJECT = 48;

    private final CellFormat format;
    private final Dictionary dictionary;
    private final @Nullable String[] cached;
    private final Entry entry = new Entry();

    DictionaryTexts(StoredColumn column, ByteBuffer page, int size, int maxCached) throws IOException {
        this.format = column.format();
        this.dictionary = Encoding.PLAIN.initDictionary(
                column.descriptor(), new DictionaryPage(BytesInput.from(page), size, Encoding.PLAIN));
        this.cached = new String[Math.min(size, maxCached)];
    }

    /** The memory that the entries take, beside their page. */
    static long bytesOf(StoredColumn column, int size) {
        boolean hasObjects = column.descriptor().getPrimitiveType().getPrimitiveTypeName().javaType == Binary.class;
        return (long) size * (hasObjects ? BYTES_OF_AN_OBJECT : Long.BYTES);
    }

    String at(int id) throws IOException {
        String text = id < cached.length ? cached[id] : null;
        if (text == null) {
            entry.id = id;
            text = format.read(entry);
            if (id < cached.length) {
                cached[id] = text;
            }
        }
        return text;
    }

    /** One entry, in the form that a format reads. */
    private final class Entry extends ValuesReader {
        private int id;

        @Override
        public boolean readBoolean() {
            return dictionary.decodeToBoolean(id);
        }

        @Override
        public Binary readBytes() {
            return dictionary.decodeToBinary(id);
        }

        @Override
        public float readFloat() {
            return dictionary.decodeToFloat(id);
        }

        @Override
        public double readDouble() {
            return dictionary.decodeToDouble(id);
        }

        @Override
        public int readInteger() {
            return dictionary.decodeToInt(id);
        }

        @Override
        public long readLong() {
            return dictionary.decodeToLong(id);
        }

        @Override
        public void skip() {
            id++;
        }
    }
}
