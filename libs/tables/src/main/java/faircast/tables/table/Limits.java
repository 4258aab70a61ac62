package faircast.tables.table;

/** The most that a file may hold. Past these it is refused, before it can fill the memory. */
final class Limits {
    static final int MAX_CELL_CHARACTERS = 100_000;
    static final int MAX_ROW_CHARACTERS = 10_000_000;
    static final int MAX_COLUMNS = 200_000;

    /** A packed file may unpack to this many bytes, and {@link #MAX_COMPRESSION_RATIO} more for each of its own. */
    static final long MAX_UNPACKED_BYTES = 64L << 20;

    static final int MAX_COMPRESSION_RATIO = 200;

    /** A workbook's text is held in memory. */
    static final long MAX_WORKBOOK_TEXT_BYTES = 128L << 20;

    private Limits() {}
}
