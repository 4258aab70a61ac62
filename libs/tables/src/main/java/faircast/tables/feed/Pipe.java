package faircast.tables.feed;

import faircast.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A stream that can be waited on for a limited time. It holds a mebibyte at most, and then makes its writer wait. */
public final class Pipe implements AutoCloseable {
    private static final byte[] NOTHING = {};

    private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(16);
    private final Thread reader;
    private volatile boolean writerHasClosed;
    private volatile @Nullable IOException failure;
    private boolean hasEnded;

    public Pipe(InputStream in) {
        // Nothing interrupts a read of standard input, so this thread must not hold up the exit.
        this.reader = new Thread(() -> read(in), "standard-input");
        reader.setDaemon(true);
        reader.start();
    }

    /** The next bytes; none if none come in time, or it has ended. */
    byte[] next(Duration wait) throws InterruptedException {
        byte[] chunk = hasEnded ? null : chunks.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
        hasEnded |= chunk != null && chunk.length == 0;
        IOException cause = failure;
        if (hasEnded && cause != null) {
            throw new InputException("cannot read standard input: " + cause.getMessage(), cause);
        }
        return chunk == null ? NOTHING : chunk;
    }

    /** Whether all of it has been taken. */
    boolean hasEnded() {
        return hasEnded;
    }

    /** Whether its end is known, though some bytes may not have been taken yet. */
    boolean writerHasClosed() {
        return writerHasClosed;
    }

    @Override
    public void close() {
        reader.interrupt();
    }

    private void read(InputStream in) {
        byte[] buffer = new byte[1 << 16];
        try {
            for (int count = readSome(in, buffer); count >= 0; count = readSome(in, buffer)) {
                if (count > 0) {
                    chunks.put(Arrays.copyOf(buffer, count));
                }
            }
            writerHasClosed = true;
            chunks.put(NOTHING);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private int readSome(InputStream in, byte[] buffer) {
        try {
            return in.read(buffer);
        } catch (IOException e) {
            failure = e;
            return -1;
        }
    }
}
