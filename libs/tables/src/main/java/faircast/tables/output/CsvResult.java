package faircast.tables.output;

import de.siegmar.fastcsv.reader.CsvReader;
import faircast.tables.cells.CellText;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * A small result that was made as CSV.
 *
 * @param textColumns the rest hold numbers
 */
public record CsvResult(String csv, Set<String> textColumns) {
    /** In the {@link TableFormat} of the file's name. */
    public void write(Path path, Collection<Path> inputs) {
        List<List<String>> rows = CsvReader.builder().ofCsvRecord(csv).stream()
                .map(row -> row.getFields())
                .toList();
        try (TableOutput out = TableOutput.file(path, inputs)) {
            TableWriter table = out.start(rows.get(0).stream()
                    .map(name -> textColumns.contains(name) ? Column.text(name) : Column.number(name))
                    .toList());
            for (List<String> row : rows.subList(1, rows.size())) {
                row.forEach(cell -> table.text(CellText.read(cell)));
                table.endRow();
            }
            out.commit();
        }
    }
}
