package faircast.tables.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row's cells, trimmed.
 *
 * @param line where it starts in the file, from 1
 * @param typed the cells that the file stores as numbers, which have a decimal point whatever the rest have, or
 *     as nulls
 */
public record CellRow(long line, String[] cells, @Nullable BitSet typed) {
    /** Empty past the row's end. */
    public String cell(int column) {
        return column < cells.length ? cells[column] : "";
    }

    public List<String> cells(List<Integer> columns) {
        return columns.stream().map(this::cell).toList();
    }

    /** The row cut or padded to a column, with a text in that. */
    CellRow with(int column, String text) {
        String[] longer = new String[column + 1];
        Arrays.setAll(longer, each -> each == column ? text : cell(each));
        return new CellRow(line, longer, typed);
    }

    boolean isTyped(int column) {
        return typed != null && typed.get(column);
    }

    /** The columns that are not empty. */
    IntStream filled() {
        return IntStream.range(0, cells.length).filter(column -> !cells[column].isEmpty());
    }

    /** One past the last column that is not empty. */
    int extent() {
        int extent = cells.length;
        while (extent > 0 && cells[extent - 1].isEmpty()) {
            extent--;
        }
        return extent;
    }

    /** The first cell that is not empty. */
    String lead() {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                return cell;
            }
        }
        return "";
    }
}
