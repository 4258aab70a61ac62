package faircast.tables.catalog;

import faircast.core.Progress;
import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.cells.ColumnNames;
import faircast.tables.cells.Ids;
import faircast.tables.table.CellRow;
import faircast.tables.table.Dialect;
import faircast.tables.table.Header;
import faircast.tables.table.LineCount;
import faircast.tables.table.Table;
import faircast.tables.table.TableFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a series file: a row for each series, and a column for each attribute. */
public final class SeriesFile {
    private static final Pattern ID_NAME = Pattern.compile("series|u?id|.*fips|geoid|code|location|station|sensor");

    private SeriesFile() {}

    /**
     * The attributes by id.
     *
     * @param inData whatever in the data could be an id, by which the column of ids is recognised; may be empty
     */
    public static Map<String, Map<String, String>> read(
            Path path, Settings settings, Collection<String> inData, Progress progress) {
        TableFile source = TableFile.of(path, new Dialect(settings, "series"), progress);
        UsedAttributes used = UsedAttributes.of(settings);
        try (Table table = source.open()) {
            List<CellRow> rows = table.stream().toList();
            if (rows.isEmpty()) {
                throw source.error("there are no rows of series");
            }
            List<Integer> ids = idColumns(source.header(), rows, settings, new Ids(inData));
            List<String> names =
                    source.header().names().stream().map(used::spelling).toList();
            Map<String, Map<String, String>> attributes = new TreeMap<>();
            Set<String> shared = new TreeSet<>();
            LineCount clashes = new LineCount();
            for (CellRow row : rows) {
                Map<String, String> own = new HashMap<>();
                for (int column = 0; column < names.size(); column++) {
                    String name = names.get(column);
                    String text = used.isNumeric(name)
                            ? CellText.plain(table.number(row, column))
                            : CellText.read(row.cell(column));
                    if (!text.isEmpty() && (used.has(name) || !ids.equals(List.of(column)))) {
                        own.putIfAbsent(name, text);
                    }
                }
                String id = Ids.of(row.cells(ids));
                if (!id.isEmpty()
                        && !attributes.computeIfAbsent(id, unused -> own).equals(own)) {
                    shared.add(id);
                    clashes.add(row.line(), id);
                }
            }
            if (shared.size() * 2 > attributes.size()) {
                throw source.error("different rows share the id " + CellText.shown(shared, 3)
                        + "; name the columns of the id with series.id");
            }
            clashes.report(source, "row", "gave no attributes to an id that differing rows share, as {} did");
            attributes.keySet().removeAll(shared);
            return attributes;
        }
    }

    private static List<Integer> idColumns(Header header, List<CellRow> rows, Settings settings, Ids inData) {
        if (settings.has("series.id")) {
            return header.columns(settings.texts("series.id"));
        }
        List<String> asInData =
                header.find("series").isPresent() ? List.of("series") : settings.texts("columns.series");
        if (!asInData.isEmpty()
                && asInData.stream().allMatch(name -> header.find(name).isPresent())) {
            return header.columns(asInData);
        }
        List<Set<String>> cells = IntStream.range(0, Math.min(header.width(), 50))
                .mapToObj(column -> rows.stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !cell.isEmpty())
                        .collect(Collectors.toSet()))
                .toList();
        // A code is a safer id than a name, which may be in the data too.
        return IntStream.range(0, cells.size())
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(
                                column -> cells.get(column).size() * 2 > rows.size())
                        .thenComparing(column -> inData.countIn(cells.get(column)) > 0)
                        .thenComparing(column -> ColumnNames.says(header.name(column), ID_NAME))
                        .thenComparing(column -> inData.countIn(cells.get(column)))
                        .thenComparing(column -> !header.parts(column).isEmpty()))
                .stream()
                .toList();
    }
}
