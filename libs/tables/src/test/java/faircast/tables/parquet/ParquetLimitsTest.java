package faircast.tables.parquet;

import static faircast.tables.parquet.OnePageFile.counts;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.table.Table;
import io.airlift.compress.lz4.Lz4Compressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small files that ask for much. Most would take more than the tests' heap if they were believed. */
class ParquetLimitsTest {
    private static final byte[] SEVEN = {7, 0, 0, 0};
    private static final String DAMAGED = "damaged or cut short";
    private static final String UNPACKS = "it unpacks to more than the limit";

    private Path file = Path.of("");

    @BeforeEach
    void name(@TempDir Path folder) {
        file = folder.resolve("f.parquet");
    }

    private static void assertRefused(Path path, String why) {
        assertThatThrownBy(() -> {
                    try (Table table = Table.open(path, Progress.SILENT)) {
                        table.stream().forEach(row -> {});
                    }
                })
                .isInstanceOf(InputException.class)
                .hasMessageContaining(why);
    }

    /** Every row is the same text, in one run. */
    private static OnePageFile repeating(int characters, int rows) throws IOException {
        ByteBuffer entry = ByteBuffer.allocate(Integer.BYTES + characters).order(ByteOrder.LITTLE_ENDIAN);
        entry.putInt(characters).put("x".repeat(characters).getBytes(US_ASCII));
        return new OnePageFile(Type.BYTE_ARRAY, rows)
                .dictionary(1, entry.array())
                .page(Encoding.RLE_DICTIONARY, counts(0, rows << 1));
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private Path packed(CompressionCodec codec, byte[] bytes, int size) throws IOException {
        return new OnePageFile(Type.INT32, 1)
                .page(Encoding.PLAIN, bytes, codec, size)
                .write(file, 1);
    }

    @Test
    void aRunIsReadWhileItIsWithinTheLimits() throws IOException {
        assertThat(Read.of(repeating(2, 3).write(file, 2)).lines()).containsExactly("c0|c1", "xx|xx", "xx|xx", "xx|xx");
    }

    @Test
    void aRunCountsAsTheTextThatItStandsFor() throws IOException {
        assertRefused(repeating(1, 1_000_000_000).write(file, 1), UNPACKS);
        assertRefused(repeating(1_000, 100_000).write(file, 1), UNPACKS);
    }

    @Test
    void cellsRowsAndColumnsHaveTheLimitsOfAnyFile() throws IOException {
        assertRefused(repeating(100_001, 1).write(file, 1), "a cell is longer than the limit, 100,000 characters");
        assertRefused(repeating(100_000, 1).write(file, 101), "row 1 is longer than the limit, 10,000,000 characters");
        assertRefused(repeating(1, 1).write(file, 200_001), "more than the limit, 200,000 columns");
    }

    @Test
    void aPageIsNotUnpackedPastTheLimitOrItsOwnSize() throws IOException {
        assertRefused(packed(CompressionCodec.GZIP, gzip(SEVEN), Integer.MAX_VALUE), UNPACKS);
        assertRefused(packed(CompressionCodec.GZIP, gzip(new byte[1 << 20]), SEVEN.length), DAMAGED);
    }

    @Test
    void thePagesOfAllColumnsTogetherMustFit() throws IOException {
        OnePageFile wide = new OnePageFile(Type.INT32, 1).page(Encoding.PLAIN, new byte[1 << 20]);

        assertRefused(wide.write(file, 200), "its pages need more memory than the limit");
    }

    @Test
    void countsInsideAPageAreNotBelieved() throws IOException {
        int many = Integer.MAX_VALUE - 8;
        assertRefused(
                new OnePageFile(Type.INT32, 1)
                        .dictionary(many, SEVEN)
                        .page(Encoding.RLE_DICTIONARY, counts(0, 2))
                        .write(file, 1),
                "need more memory");
        assertRefused(
                new OnePageFile(Type.INT32, 1)
                        .dictionary(1, SEVEN)
                        .page(Encoding.RLE_DICTIONARY, counts(1, many / 8 << 1 | 1))
                        .write(file, 1),
                DAMAGED);
        assertRefused(
                new OnePageFile(Type.INT32, 1)
                        .page(Encoding.DELTA_BINARY_PACKED, counts(128, 4, many / 2, 0))
                        .write(file, 1),
                DAMAGED);
        assertRefused(
                new OnePageFile(Type.BYTE_ARRAY, 1)
                        .page(Encoding.DELTA_BYTE_ARRAY, counts(128, 4, 1, many - 1, 128, 4, 1, 0))
                        .write(file, 1),
                "a cell is longer");
    }

    @Test
    void aFooterIsNotBelievedEither() throws IOException {
        byte[] hugeList = ByteBuffer.allocate(9)
                .put(new byte[] {0x15, 2, 0x19, (byte) 0xfc})
                .put(counts(Integer.MAX_VALUE - 8))
                .array();
        byte[] nested = new byte[1 << 20];
        Arrays.fill(nested, (byte) 0xfc);

        assertRefused(repeating(1, 1).write(file, hugeList, "PAR1"), DAMAGED);
        assertRefused(repeating(1, 1).write(file, nested, "PAR1"), DAMAGED);
        assertRefused(
                repeating(1, 1).write(file, new byte[(64 << 20) + 1], "PAR1"),
                "its footer is larger than the limit, 64 MB");
    }

    @Test
    void gzipAndBothFormsOfTheOlderLz4AreRead() throws IOException {
        byte[] room = new byte[64];
        byte[] bare = Arrays.copyOf(room, new Lz4Compressor().compress(SEVEN, 0, SEVEN.length, room, 0, room.length));
        byte[] framed = ByteBuffer.allocate(8 + bare.length)
                .putInt(SEVEN.length)
                .putInt(bare.length)
                .put(bare)
                .array();

        assertThat(Read.of(packed(CompressionCodec.GZIP, gzip(SEVEN), 4)).lines())
                .containsExactly("c0", "7");
        assertThat(Read.of(packed(CompressionCodec.LZ4, bare, 4)).lines()).containsExactly("c0", "7");
        assertThat(Read.of(packed(CompressionCodec.LZ4, framed, 4)).lines()).containsExactly("c0", "7");
    }

    @Test
    void whatCannotBeReadIsNamed() throws IOException {
        assertRefused(packed(CompressionCodec.BROTLI, SEVEN, 4), "packed with BROTLI; save it with snappy");
        assertRefused(repeating(1, 1).write(file, SEVEN, "PARE"), "it is an encrypted Parquet file");
    }
}
