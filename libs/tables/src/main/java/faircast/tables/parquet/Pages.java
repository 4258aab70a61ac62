package faircast.tables.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;

/** The pages of one column in one row group, unpacked one at a time. */
final class Pages {
    /** A header may hold its page's least and greatest cell. */
    private static final int MAX_HEADER_BYTES = 16 << 20;

    private final FileBytes file;
    private final Codecs codecs;
    private final Allowance allowance;
    private final CompressionCodec codec;
    private long position;

    /** Whoever takes a page releases its {@link #heldBytes} when done with it. */
    record Page(PageHeader header, ByteBuffer bytes) {
        long heldBytes() {
            return header.getUncompressed_page_size();
        }
    }

    Pages(FileBytes file, ColumnMetaData chunk, Codecs codecs, Allowance allowance) {
        this.file = file;
        this.codecs = codecs;
        this.allowance = allowance;
        this.codec = chunk.getCodec();
        // Some writers give 0 for a dictionary that is not there, and some for data that follows one.
        long dictionary = chunk.getDictionary_page_offset();
        long data = chunk.getData_page_offset();
        this.position = dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
    }

    Page next() throws IOException {
        PageHeader header = new PageHeader();
        long start = file.readRecord(header, position, MAX_HEADER_BYTES);
        int size = header.getUncompressed_page_size();
        int packedSize = header.getCompressed_page_size();
        Damage.unless(size >= 0 && packedSize >= 0 && packedSize <= file.size() - start);
        position = start + packedSize;
        // The greater, since any number of columns can point at the same bytes.
        allowance.unpack(Math.max(size, packedSize));
        allowance.hold(size);
        byte[] packed = file.read(start, packedSize);
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(packed);
            Damage.unless((int) checksum.getValue() == header.getCrc());
        }
        byte[] page = unpacked(header, packed);
        Damage.unless(page.length == size);
        return new Page(header, ByteBuffer.wrap(page));
    }

    /** The second version of a page leaves its levels unpacked, and perhaps its values too. */
    private byte[] unpacked(PageHeader header, byte[] packed) throws IOException {
        DataPageHeaderV2 second = header.getData_page_header_v2();
        if (second != null && !second.isIs_compressed()) {
            return packed;
        }
        int levels = second == null
                ? 0
                : second.getRepetition_levels_byte_length() + second.getDefinition_levels_byte_length();
        return codecs.unpack(codec, packed, levels, header.getUncompressed_page_size());
    }
}
