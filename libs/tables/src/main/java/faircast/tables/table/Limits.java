package faircast.tables.table;

import faircast.tables.parquet.ParquetLimits;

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

    /** A Parquet file's list of columns and row groups is held in memory. */
    private static final int MAX_PARQUET_FOOTER_BYTES = 64 << 20;

    /** So is a page of each of its columns: this many bytes, and {@link #MAX_PAGES_RATIO} more for each of its own. */
    private static final long MAX_PARQUET_PAGES_BYTES = 128L << 20;

    private static final int MAX_PAGES_RATIO = 8;

    private Limits() {}

    static long unpackedBytes(long packedBytes) {
        return MAX_UNPACKED_BYTES + MAX_COMPRESSION_RATIO * packedBytes;
    }

    static ParquetLimits ofParquet(long fileBytes) {
        return new ParquetLimits(
                MAX_CELL_CHARACTERS,
                MAX_ROW_CHARACTERS,
                MAX_COLUMNS,
                unpackedBytes(fileBytes),
                MAX_PARQUET_FOOTER_BYTES,
                MAX_PARQUET_PAGES_BYTES + MAX_PAGES_RATIO * fileBytes);
    }
}
