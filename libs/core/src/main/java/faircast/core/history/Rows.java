package faircast.core.history;

import java.util.ArrayList;
import java.util.List;

/** A history's rows, in order of step. */
final class Rows {
    /** The newest rows are read many times at each step, and most amendments are theirs. */
    private static final int UNPACKED = 64;

    private final List<Row> rows = new ArrayList<>();

    int size() {
        return rows.size();
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    Row get(int index) {
        return rows.get(index);
    }

    long lastStep() {
        return rows.get(rows.size() - 1).step;
    }

    /** Adds a row whose step has none. */
    void add(Row row) {
        rows.add(countBefore(row.step), row);
    }

    void removeBefore(long step) {
        rows.subList(0, countBefore(step)).clear();
    }

    /** Packs the row that the last one to be appended has pushed out of the newest. */
    void packNext(int smooth) {
        if (rows.size() > UNPACKED) {
            rows.get(rows.size() - UNPACKED - 1).pack(smooth);
        }
    }

    /** Packs every row but the newest. */
    void packAll(int smooth) {
        for (int index = 0; index < rows.size() - UNPACKED; index++) {
            rows.get(index).pack(smooth);
        }
    }

    int countBefore(long step) {
        int index = search(step);
        return index < 0 ? -index - 1 : index;
    }

    /** The index of a step, or {@code -(insertion point) - 1}. */
    int search(long step) {
        // Steps seldom have gaps, so the row is mostly as far from the last as the step is.
        long guess = rows.isEmpty() ? -1 : rows.size() - 1 - (lastStep() - step);
        if (guess >= 0 && guess < rows.size() && rows.get((int) guess).step == step) {
            return (int) guess;
        }
        int low = 0;
        int high = rows.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            long found = rows.get(middle).step;
            if (found == step) {
                return middle;
            }
            if (found < step) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -low - 1;
    }
}
