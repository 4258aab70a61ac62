package faircast.tables.output;

import faircast.core.time.Grid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The labels of each column's recent steps. Rows name the same few again and again, and a calendar is slow. */
final class StepCache<T> {
    /** A power of two, and more than the longest horizon. */
    private static final int SLOTS = 512;

    private final List<Column> columns;
    private final Labeller<T> labeller;
    private final List<@Nullable Entry<T>> entries;

    interface Labeller<T> {
        T of(Grid grid, long step);
    }

    private record Entry<T>(long step, T label) {}

    StepCache(List<Column> columns, Labeller<T> labeller) {
        this.columns = columns;
        this.labeller = labeller;
        this.entries = new ArrayList<>(Collections.nCopies(columns.size() * SLOTS, null));
    }

    T at(int column, long step) {
        int slot = column * SLOTS + (int) (step & (SLOTS - 1));
        Entry<T> entry = entries.get(slot);
        if (entry == null || entry.step != step) {
            entry = new Entry<>(step, labeller.of(columns.get(column).grid().orElseThrow(), step));
            entries.set(slot, entry);
        }
        return entry.label;
    }
}
