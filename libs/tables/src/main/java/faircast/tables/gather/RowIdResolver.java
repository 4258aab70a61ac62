package faircast.tables.gather;

import faircast.tables.cells.Ids;
import faircast.tables.layout.Layout;
import faircast.tables.table.CellRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each row its series' id. */
final class RowIdResolver {
    private final Layout layout;
    private final Ids known;
    private final Map<String, List<Integer>> shared;
    private final Map<String, String> byText = new HashMap<>();

    /** For each id that different series share, {@code shared} has the columns that tell them apart. */
    RowIdResolver(Layout layout, Ids known, Map<String, List<Integer>> shared) {
        this.layout = layout;
        this.known = known;
        this.shared = shared;
    }

    /**
     * A row whose id is blank is named by its other labels. Empty if it has none, or the table has no ids in its rows.
     */
    String of(CellRow row) {
        String id = plain(row);
        if (id.isEmpty()) {
            return layout.ids().isEmpty() ? "" : joined(row, layout.labels());
        }
        List<Integer> apart = shared.get(id);
        return apart == null ? id : id + Ids.JOINER + joined(row, apart);
    }

    /** The id by the id columns alone; empty if they are all blank. */
    String plain(CellRow row) {
        List<Integer> columns = layout.ids();
        String text = columns.size() == 1 ? row.cell(columns.get(0)) : String.join("\0", row.cells(columns));
        String id = byText.get(text);
        if (id == null) {
            id = resolved(Ids.of(row.cells(columns)));
            byText.put(text, id);
        }
        return id;
    }

    /** The id of the series in one column of a row. */
    String withPart(String rowId, String part) {
        return part.isEmpty() ? rowId : resolved(rowId.isEmpty() ? Ids.of(List.of(part)) : rowId + Ids.JOINER + part);
    }

    private String resolved(String id) {
        return known.find(id).orElse(id);
    }

    private static String joined(CellRow row, List<Integer> columns) {
        return Ids.of(
                row.cells(columns).stream().filter(cell -> !cell.isEmpty()).toList());
    }
}
