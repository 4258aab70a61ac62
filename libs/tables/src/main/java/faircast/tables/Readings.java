package faircast.tables;

import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.tables.gather.CellSet;
import java.util.List;

/**
 * A panel's data as its files give it, before readings that are finer than the step are combined.
 *
 * @param series every id, in ascending order; each frame has this same list
 * @param frames in order, numbered on {@link #grid}; NaN where a series has no reading
 * @param ahead in the same way, the known-ahead covariates of the times at which no series has a reading
 * @param blanks the cells that the files list with no value, where other NaNs have no row at all
 * @param zeros the cells that have no row, and are 0 by {@code values.absent}
 */
public record Readings(
        Panel panel,
        Catalog catalog,
        List<String> series,
        List<Frame> frames,
        List<Frame> ahead,
        CellSet blanks,
        CellSet zeros) {
    public Grid grid() {
        return panel.readingGrid();
    }
}
