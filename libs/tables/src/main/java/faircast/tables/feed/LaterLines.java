package faircast.tables.feed;

import faircast.tables.cells.CellText;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A feed's lines after its first ones, in batches of whole lines. */
public final class LaterLines {
    /** Lines that are written together are sent together, and a new series among them is declared with the others. */
    private static final Duration GATHER = Duration.ofMillis(100);

    private static final int MAX_BATCH_BYTES = 1 << 20;

    private final Pipe pipe;
    private final LineCutter cutter;
    private boolean skipsLine;

    /**
     * Some whole lines, or none.
     *
     * @param refused a message for each line that was left out of them
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Batch(byte[] text, long linesBefore, List<String> refused) {}

    LaterLines(Pipe pipe, LineCutter cutter) {
        this.pipe = pipe;
        this.cutter = cutter;
    }

    public boolean hasEnded() {
        return pipe.hasEnded();
    }

    /** What arrives in the next moment. */
    public Batch next() throws InterruptedException {
        long linesBefore = cutter.lineCount();
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        List<String> refused = new ArrayList<>();
        long end = System.nanoTime() + GATHER.toNanos();
        while (!pipe.hasEnded() && text.size() < MAX_BATCH_BYTES && System.nanoTime() - end < 0) {
            text.writeBytes(cutter.add(unskipped(pipe.next(Duration.ofNanos(end - System.nanoTime())))));
            if (cutter.holdsTooMuch()) {
                cutter.takeHeld();
                skipsLine = true;
                refused.add(current() + "it is longer than the limit, "
                        + CellText.counted(LineCutter.MAX_LINE_BYTES, "byte"));
            }
        }
        return new Batch(text.toByteArray(), linesBefore, refused);
    }

    /** The last line, if it has no end. Only a JSON object shows by itself that it is whole. */
    public Batch last() {
        byte[] held = cutter.takeHeld();
        String text = new String(held, StandardCharsets.UTF_8).strip();
        boolean isWhole = text.isEmpty() || (text.startsWith("{") && text.endsWith("}"));
        return isWhole
                ? new Batch(held, cutter.lineCount(), List.of())
                : new Batch(
                        new byte[0],
                        cutter.lineCount(),
                        List.of(current() + CellText.shown(text) + " has no line end, and may be cut short"));
    }

    /** The end of a skipped line is kept, so that later lines have their numbers. */
    private byte[] unskipped(byte[] chunk) {
        if (!skipsLine) {
            return chunk;
        }
        int from = 0;
        while (from < chunk.length && chunk[from] != '\n') {
            from++;
        }
        skipsLine = from == chunk.length;
        return Arrays.copyOfRange(chunk, from, chunk.length);
    }

    private String current() {
        return "standard input, line " + (cutter.lineCount() + 1) + ": ";
    }
}
