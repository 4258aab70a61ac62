package faircast.tables.parquet;

import faircast.tables.cells.CellText;
import java.io.IOException;

/** What one pass over a file has used of its limits. Memory is asked for here before it is allocated. */
final class Allowance {
    private final ParquetLimits limits;
    private long pageBytes;
    private long textBytes;
    private long heldBytes;

    Allowance(ParquetLimits limits) {
        this.limits = limits;
    }

    void unpack(long bytes) throws IOException {
        pageBytes += bytes;
        requireUnpackable(pageBytes);
    }

    /** A few bytes can stand for any number of rows, so the rows count as well as the pages. */
    void addText(long bytes) throws IOException {
        textBytes += bytes;
        requireUnpackable(textBytes);
    }

    void hold(long bytes) throws IOException {
        heldBytes += bytes;
        if (heldBytes > limits.heldBytes()) {
            throw new IOException("its pages need more memory than the limit for a file of its size, "
                    + (limits.heldBytes() >> 20) + " MB; if it is sound, save it with smaller row groups");
        }
    }

    void release(long bytes) {
        heldBytes -= bytes;
    }

    /** UTF-8 takes at most three bytes for each of Java's characters. */
    long maxCellBytes() {
        return 3L * limits.cellCharacters();
    }

    IOException cellTooLong() {
        return new IOException(
                "a cell is longer than the limit, " + CellText.counted(limits.cellCharacters(), "character"));
    }

    private void requireUnpackable(long bytes) throws IOException {
        if (bytes > limits.unpackedBytes()) {
            throw new IOException("it unpacks to more than the limit for a file of its size, "
                    + (limits.unpackedBytes() >> 20) + " MB; if it is sound, save it as CSV");
        }
    }
}
