package faircast.tables.feed;

import faircast.tables.table.InputFile;
import faircast.tables.table.TableFile;
import faircast.tables.table.TempFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;

/** Keeps a pipe's start in a temporary file, and watches how its writer pauses, until it is known to be a file or a feed. */
final class Spool implements AutoCloseable {
    /** Gzip, zip, Parquet, UTF-16, anything else with zeros in it, and a JSON array. */
    private static final Pattern NOT_LINES =
            Pattern.compile("(?s)(\u001f\u008b|PK\u0003\u0004|PAR1\u0015|ÿþ|þÿ|.*\0|(ï»¿)?\\s*\\[\\s*(\\{|$)).*");

    private static final int START_BYTES = 256;

    /** A feed's writer waits at the ends of lines. One that copies a file waits wherever its buffer is full. */
    private static final Duration WAITS_OF_A_FEED = Duration.ofMillis(700);

    private static final int MID_LINE_WEIGHT = 3;

    private final Pipe pipe;
    private final LineCutter cutter = new LineCutter();
    private final Path file = TempFiles.create();
    private final OutputStream out;
    private String start = "";
    private boolean hasOverlongLine;
    private long quietNanos;
    private long lineEndNanos;

    Spool(Pipe pipe) throws IOException {
        this.pipe = pipe;
        this.out = Files.newOutputStream(file);
    }

    /** Waits for up to this long, and keeps what comes. False once the pipe has ended. */
    boolean fill(Duration wait) throws InterruptedException, IOException {
        long before = System.nanoTime();
        byte[] chunk = pipe.next(wait);
        long waited = start.isEmpty() ? 0 : System.nanoTime() - before;
        quietNanos = chunk.length == 0 ? quietNanos + waited : 0;
        lineEndNanos += cutter.isMidLine() ? -MID_LINE_WEIGHT * waited : waited;
        lineEndNanos = Math.max(0, Math.min(lineEndNanos, 2 * WAITS_OF_A_FEED.toNanos()));
        if (start.length() < START_BYTES) {
            start += new String(chunk, 0, Math.min(chunk.length, START_BYTES), StandardCharsets.ISO_8859_1);
        }
        out.write(cutter.add(chunk));
        if (cutter.holdsTooMuch()) {
            hasOverlongLine = true;
            out.write(cutter.takeHeld());
        }
        return !pipe.hasEnded();
    }

    /** Whether it is text of which each line could be a row. */
    boolean mayBeLines() {
        return !hasOverlongLine && !NOT_LINES.matcher(start).matches();
    }

    boolean waitsAtLineEnds() {
        return lineEndNanos >= WAITS_OF_A_FEED.toNanos();
    }

    boolean isQuietFor(Duration time) {
        return quietNanos >= time.toNanos();
    }

    boolean writerHasClosed() {
        return pipe.writerHasClosed();
    }

    long lineCount() {
        return cutter.lineCount();
    }

    /** The lines that have ended so far. */
    InputFile lines() {
        return new InputFile(file, TableFile.STANDARD_INPUT, InputFile.Kind.LINES);
    }

    /** All of it, once it has ended. */
    InputFile whole() throws IOException {
        out.write(cutter.takeHeld());
        return InputFile.copyOf(TableFile.STANDARD_INPUT, file);
    }

    /** The lines after {@link #lines}, which have been read and are no longer kept. */
    LaterLines rest() throws IOException {
        out.close();
        Files.deleteIfExists(file);
        return new LaterLines(pipe, cutter);
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
