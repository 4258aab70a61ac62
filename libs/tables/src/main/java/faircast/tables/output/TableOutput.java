package faircast.tables.output;

import java.io.Writer;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where one result table goes. Open it before the work, so that a file that cannot be written is found early.
 *
 * <pre>
 * try (TableOutput out = TableOutput.file(path, inputs)) {
 *     TableWriter table = out.start(List.of(Column.text("series"), Column.time("time", grid)));
 *     table.text("01").time(step).endRow();
 *     out.commit();
 * }
 * </pre>
 */
public final class TableOutput implements AutoCloseable {
    private final Function<List<Column>, TableWriter> starter;
    private final @Nullable OutputFile file;
    private @Nullable TableWriter table;

    private TableOutput(Function<List<Column>, TableWriter> starter, @Nullable OutputFile file) {
        this.starter = starter;
        this.file = file;
    }

    /** An {@link OutputFile}, in the {@link TableFormat} of its name. */
    public static TableOutput file(Path path, Collection<Path> inputs) {
        OutputFile file = OutputFile.create(path, inputs);
        return new TableOutput(
                columns -> switch (TableFormat.of(path)) {
                    case CSV -> new CsvTableWriter(file.writer(), columns);
                    case PARQUET -> new ParquetTableWriter(file.stream(), columns);
                },
                file);
    }

    /** CSV, to a writer that the caller flushes. */
    public static TableOutput csv(Writer out) {
        return new TableOutput(columns -> new CsvTableWriter(out, columns), null);
    }

    public TableWriter start(List<Column> columns) {
        if (table != null) {
            throw new IllegalStateException("the table has been started already");
        }
        table = starter.apply(columns);
        return table;
    }

    /** Until this, a file does not appear. */
    public void commit() {
        if (table == null) {
            throw new IllegalStateException("no table has been started");
        }
        table.finish();
        if (file != null) {
            file.commit();
        }
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
