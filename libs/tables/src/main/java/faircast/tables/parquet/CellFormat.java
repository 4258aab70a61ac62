package faircast.tables.parquet;

import java.io.IOException;
import org.apache.parquet.column.values.ValuesReader;

/** Reads a column's next value, as the text that a CSV file would have for it. */
interface CellFormat {
    String read(ValuesReader values) throws IOException;
}
