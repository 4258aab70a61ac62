package faircast.tables.feed;

import java.io.ByteArrayOutputStream;

/** Cuts bytes that come in any pieces into whole lines, and holds back the one that has not ended. */
final class LineCutter {
    static final int MAX_LINE_BYTES = 10_000_000;

    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private long lineCount;

    /** The lines that a piece completes, with their ends. */
    byte[] add(byte[] piece) {
        int end = 0;
        for (int i = 0; i < piece.length; i++) {
            if (piece[i] == '\n') {
                lineCount++;
                end = i + 1;
            }
        }
        held.write(piece, 0, end);
        byte[] lines = end == 0 ? new byte[0] : takeHeld();
        held.write(piece, end, piece.length - end);
        return lines;
    }

    /** Gives up the line that has not ended. */
    byte[] takeHeld() {
        byte[] bytes = held.toByteArray();
        held.reset();
        return bytes;
    }

    boolean isMidLine() {
        return held.size() > 0;
    }

    boolean holdsTooMuch() {
        return held.size() > MAX_LINE_BYTES;
    }

    /** How many have ended. */
    long lineCount() {
        return lineCount;
    }
}
