package faircast.tables.gather;

import faircast.core.panel.Panel;
import faircast.tables.layout.KeptRows;
import faircast.tables.layout.Layout;
import faircast.tables.layout.ReadOptions;
import faircast.tables.table.CellRow;
import faircast.tables.table.TableFile;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Looks again at rows that had one id and one time, to see whether they are different series or the same one twice. */
final class SharedIds {
    private static final int MAX_ROWS = 100_000;

    private final Map<String, List<CellRow>> rowsById = new LinkedHashMap<>();
    private final List<Integer> extras;

    /** Keeps, for each such id, its rows at the time of its first duplicate. */
    SharedIds(
            TableFile source, ReadOptions options, Layout layout, RowIdResolver idResolver, Map<String, Long> clashes) {
        this.extras = layout.extras();
        ZoneId zone = Panel.zoneOf(options.settings());
        RowTimeReader times = new RowTimeReader(source, options, layout);
        int width = extras.stream().mapToInt(column -> column + 1).max().orElse(0);
        int kept = 0;
        try (KeptRows keptRows = new KeptRows(source, options)) {
            for (CellRow row = keptRows.next(); row != null && kept < MAX_ROWS; row = keptRows.next()) {
                String id = idResolver.of(row);
                Long millis = clashes.get(id);
                if (millis != null && times.moveTo(row) && times.rowMillis(zone) == millis) {
                    String[] cells = Arrays.copyOf(row.cells(), Math.min(width, row.cells().length));
                    rowsById.computeIfAbsent(id, unused -> new ArrayList<>()).add(new CellRow(row.line(), cells, null));
                    kept++;
                }
            }
        }
    }

    /** For each id whose rows differ in some of these labels, the fewest of them that tell its rows apart. */
    Map<String, List<Integer>> apartBy(List<Integer> labels) {
        Map<String, List<Integer>> apart = new LinkedHashMap<>();
        rowsById.forEach((id, rows) -> {
            // A label that only one of the rows has is a remark on it, such as "corrected".
            List<Integer> usable = labels.stream()
                    .filter(column -> rows.stream()
                                    .map(row -> row.cell(column))
                                    .filter(cell -> !cell.isEmpty())
                                    .distinct()
                                    .count()
                            > 1)
                    .toList();
            List<Integer> chosen = List.of();
            while (countDistinct(rows, chosen) < countDistinct(rows, usable)) {
                List<Integer> before = chosen;
                chosen = usable.stream()
                        .map(column -> Stream.concat(before.stream(), Stream.of(column))
                                .sorted()
                                .toList())
                        .max(Comparator.comparingLong(columns -> countDistinct(rows, columns)))
                        .orElseThrow();
            }
            if (!chosen.isEmpty()) {
                apart.put(id, chosen);
            }
        });
        return apart;
    }

    /** The lines of one id's rows. */
    List<Long> linesOf(String id) {
        return rowsById.getOrDefault(id, List.of()).stream().map(CellRow::line).toList();
    }

    /** The extra columns in which the first such id's rows differ. */
    List<Integer> differing() {
        List<CellRow> rows = rowsById.values().stream().findFirst().orElse(List.of());
        return extras.stream()
                .filter(column -> countDistinct(rows, List.of(column)) > 1)
                .toList();
    }

    private static long countDistinct(List<CellRow> rows, List<Integer> columns) {
        return rows.stream().map(row -> row.cells(columns)).distinct().count();
    }
}
