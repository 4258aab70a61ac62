package faircast.tables.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Unpacks pages, never to more than their declared size. */
final class Codecs {
    private static final int HADOOP_HEADER_BYTES = 8;

    private final Decompressor snappy = new SnappyDecompressor();
    private final Decompressor zstd = new ZstdDecompressor();
    private final Decompressor lz4 = new Lz4Decompressor();

    /** Unpacks what follows {@code start}, and copies what comes before it. */
    byte[] unpack(CompressionCodec codec, byte[] packed, int start, int size) throws IOException {
        if (codec == CompressionCodec.UNCOMPRESSED || start == packed.length) {
            return packed;
        }
        byte[] page = new byte[size];
        System.arraycopy(packed, 0, page, 0, start);
        int unpacked = switch (codec) {
            case SNAPPY -> whole(snappy, packed, start, page);
            case ZSTD -> whole(zstd, packed, start, page);
            case LZ4_RAW -> whole(lz4, packed, start, page);
            case LZ4 -> olderLz4(packed, start, page);
            case GZIP -> gzip(packed, start, page);
            default ->
                throw new IOException(
                        "it is Parquet packed with " + codec + "; save it with snappy, zstd, gzip or lz4");
        };
        Damage.unless(start + unpacked == size);
        return page;
    }

    private static int whole(Decompressor codec, byte[] packed, int start, byte[] page) {
        return codec.decompress(packed, start, packed.length - start, page, start, page.length - start);
    }

    /** Writers have used this one name both for Hadoop's blocks and for a bare one. */
    private int olderLz4(byte[] packed, int start, byte[] page) {
        ByteBuffer blocks = ByteBuffer.wrap(packed).position(start);
        int filled = start;
        try {
            while (blocks.remaining() >= HADOOP_HEADER_BYTES) {
                int size = blocks.getInt();
                int length = blocks.getInt();
                filled += lz4.decompress(packed, blocks.position(), length, page, filled, size);
                blocks.position(blocks.position() + length);
            }
        } catch (MalformedInputException | IllegalArgumentException e) {
            return whole(lz4, packed, start, page);
        }
        return filled == page.length ? filled - start : whole(lz4, packed, start, page);
    }

    private static int gzip(byte[] packed, int start, byte[] page) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed, start, packed.length - start))) {
            int read = in.readNBytes(page, start, page.length - start);
            // Reading to the end is what checks the checksum.
            Damage.unless(in.read() < 0);
            return read;
        }
    }
}
