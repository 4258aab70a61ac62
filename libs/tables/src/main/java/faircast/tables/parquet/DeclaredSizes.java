package faircast.tables.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;

/** Looks ahead at the counts inside a page. Parquet's decoders allocate for them unchecked, so five bytes can ask for gigabytes. */
final class DeclaredSizes {
    /** Writers fill up their last run or block, and none by more than this many values. */
    private static final int MAX_PADDING = 1 << 16;

    private static final int VALUES_IN_A_GROUP = 8;

    private DeclaredSizes() {}

    /** The memory that decoding these values takes, beside the page's own. */
    static long ofValues(Encoding encoding, ByteBuffer bytes, int count, Allowance allowance) throws IOException {
        if (!bytes.hasRemaining()) {
            return 0;
        }
        ByteBuffer in = bytes.slice();
        if (encoding.usesDictionary()) {
            int bitWidth = in.get();
            return ofRuns(in, bitWidth, count);
        }
        return switch (encoding) {
            case RLE -> ofRuns(in.position(Integer.BYTES), 1, count);
            case DELTA_BINARY_PACKED, DELTA_LENGTH_BYTE_ARRAY -> ofDeltas(in, count);
            case DELTA_BYTE_ARRAY -> ofSharedStarts(in, count, allowance);
            case BYTE_STREAM_SPLIT -> in.remaining();
            default -> 0;
        };
    }

    /** For runs that either repeat a value or are bit-packed. One of the second kind is unpacked whole. */
    static long ofRuns(ByteBuffer bytes, int bitWidth, int count) throws IOException {
        Damage.unless(bitWidth >= 0 && bitWidth <= Integer.SIZE);
        ByteBufferInputStream in = ByteBufferInputStream.wrap(bytes.slice());
        long longest = 0;
        for (long seen = 0; seen < count && in.available() > 0; ) {
            int header = BytesUtils.readUnsignedVarInt(in);
            boolean isPacked = (header & 1) == 1;
            long length = (long) (header >>> 1) * (isPacked ? VALUES_IN_A_GROUP : 1);
            seen += length;
            Damage.unless(length > 0 && (!isPacked || seen <= (long) count + MAX_PADDING));
            longest = isPacked ? Math.max(longest, length) : longest;
            long skipped = isPacked ? length * bitWidth / Byte.SIZE : BytesUtils.paddedByteCountFromBits(bitWidth);
            in.skipFully(Math.min(skipped, in.available()));
        }
        return 2L * Integer.BYTES * longest;
    }

    private static long ofDeltas(ByteBuffer bytes, int count) throws IOException {
        ByteBufferInputStream in = ByteBufferInputStream.wrap(bytes.slice());
        int blockSize = BytesUtils.readUnsignedVarInt(in);
        int miniBlocks = BytesUtils.readUnsignedVarInt(in);
        int total = BytesUtils.readUnsignedVarInt(in);
        Damage.unless(miniBlocks > 0 && miniBlocks <= blockSize && blockSize <= MAX_PADDING);
        Damage.unless(total >= 0 && total <= count);
        return Long.BYTES * ((long) total + blockSize);
    }

    /** Each text says how much of the one before it to copy, and a second list of lengths follows. */
    private static long ofSharedStarts(ByteBuffer bytes, int count, Allowance allowance) throws IOException {
        long memory = ofDeltas(bytes, count);
        allowance.hold(memory);
        ByteBufferInputStream in = ByteBufferInputStream.wrap(bytes.slice());
        ValuesReader lengths = new DeltaBinaryPackingValuesReader();
        lengths.initFromPage(count, in);
        for (int left = totalOf(bytes); left > 0; left--) {
            if (lengths.readInteger() > allowance.maxCellBytes()) {
                throw allowance.cellTooLong();
            }
        }
        allowance.release(memory);
        return memory + ofDeltas(in.slice(in.available()), count);
    }

    private static int totalOf(ByteBuffer deltas) throws IOException {
        ByteBufferInputStream in = ByteBufferInputStream.wrap(deltas.slice());
        BytesUtils.readUnsignedVarInt(in);
        BytesUtils.readUnsignedVarInt(in);
        return BytesUtils.readUnsignedVarInt(in);
    }
}
