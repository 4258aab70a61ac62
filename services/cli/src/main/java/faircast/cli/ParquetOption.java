package faircast.cli;

import faircast.tables.output.TableFormat;
import picocli.CommandLine.Option;

/** The option of a command that names its own tables, so that no name can choose their format. */
final class ParquetOption {
    @Option(names = "--parquet", description = "The tables that it names are Parquet, and not CSV.")
    private boolean isParquet;

    TableFormat format() {
        return isParquet ? TableFormat.PARQUET : TableFormat.CSV;
    }
}
