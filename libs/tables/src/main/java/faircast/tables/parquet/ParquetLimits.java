package faircast.tables.parquet;

/**
 * The most that one file may hold.
 *
 * @param unpackedBytes for its pages once they are unpacked, and again for its cells as the text of a CSV file
 * @param heldBytes for what is in memory at one time: a page and a dictionary of each column
 */
public record ParquetLimits(
        int cellCharacters, int rowCharacters, int columns, long unpackedBytes, int footerBytes, long heldBytes) {}
