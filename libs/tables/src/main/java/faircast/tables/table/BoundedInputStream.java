package faircast.tables.table;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;

/** Counts the bytes read, and fails when a compressed file expands past the limit, as a zip bomb does. */
final class BoundedInputStream extends FilterInputStream {
    private final LongSupplier maxBytes;
    private long count;

    private BoundedInputStream(InputStream bytes, LongSupplier maxBytes) {
        super(bytes);
        this.maxBytes = maxBytes;
    }

    static BoundedInputStream of(InputStream bytes) {
        return new BoundedInputStream(bytes, () -> Long.MAX_VALUE);
    }

    /** The supplier gives how many packed bytes these come from. */
    static BoundedInputStream unpacking(InputStream unpacked, LongSupplier packed) {
        return new BoundedInputStream(unpacked, () -> Limits.unpackedBytes(packed.getAsLong()));
    }

    static void requireUnpackable(long unpacked, long packed) throws IOException {
        require(unpacked, Limits.unpackedBytes(packed));
    }

    long count() {
        return count;
    }

    @Override
    public int read() throws IOException {
        int read = in.read();
        add(read < 0 ? 0 : 1);
        return read;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        add(Math.max(0, read));
        return read;
    }

    private void add(int read) throws IOException {
        count += read;
        require(count, maxBytes.getAsLong());
    }

    private static void require(long unpacked, long maxBytes) throws IOException {
        if (unpacked > maxBytes) {
            throw new IOException("it unpacks to more than the limit, " + (Limits.MAX_UNPACKED_BYTES >> 20)
                    + " MB plus " + Limits.MAX_COMPRESSION_RATIO + " times its size; if it is sound, unpack it first");
        }
    }
}
