package faircast.tables.parquet;

import faircast.core.Progress;
import faircast.tables.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A table as Faircast reads it: the header and then each row, with bars between the cells. */
record Read(List<String> lines, List<String> notes) implements Progress {
    static Read of(Path path) {
        Read read = new Read(new ArrayList<>(), new ArrayList<>());
        try (Table table = Table.open(path, read)) {
            read.lines.add(String.join("|", table.header()));
            while (table.next()) {
                read.lines.add(String.join("|", table.row().cells()));
            }
        }
        return read;
    }

    @Override
    public void at(String task, long done, long total) {}

    @Override
    public void note(String line) {
        notes.add(line);
    }
}
