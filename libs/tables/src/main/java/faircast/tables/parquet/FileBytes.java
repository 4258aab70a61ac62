package faircast.tables.parquet;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** Reads bytes and the format's records from any place in a file. */
final class FileBytes implements Closeable {
    private static final int MAX_LIST_LENGTH = 1 << 22;

    private final FileChannel channel;
    private final long size;

    FileBytes(Path path) throws IOException {
        this.channel = FileChannel.open(path);
        this.size = channel.size();
    }

    long size() {
        return size;
    }

    byte[] read(long start, int length) throws IOException {
        Damage.unless(start >= 0 && length >= 0 && start <= size - length);
        byte[] bytes = new byte[length];
        for (int done = 0; done < length; ) {
            // A larger read would be copied through a native buffer as large.
            int read = channel.read(ByteBuffer.wrap(bytes, done, Math.min(length - done, 1 << 20)), start + done);
            Damage.unless(read > 0);
            done += read;
        }
        return bytes;
    }

    /** Fills a footer or a page's header, and returns where it ends. No text or list may say it is longer than it can be. */
    long readRecord(TBase<?, ?> record, long start, int maxBytes) throws IOException {
        Damage.unless(start >= 0 && start < size);
        long room = Math.min(maxBytes, size - start);
        Ahead in = new Ahead(Channels.newInputStream(channel.position(start)));
        try {
            record.read(new TCompactProtocol(new TIOStreamTransport(in), room, Math.min(room, MAX_LIST_LENGTH)));
        } catch (TException | RuntimeException | StackOverflowError e) {
            // Thrift skips an unknown field by recursion, however deeply it is nested.
            throw Damage.of(e);
        }
        return channel.position() - in.unread();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** A buffer that tells how far it has read ahead. */
    private static final class Ahead extends BufferedInputStream {
        Ahead(InputStream in) {
            super(in, 1 << 10);
        }

        int unread() {
            return count - pos;
        }
    }
}
