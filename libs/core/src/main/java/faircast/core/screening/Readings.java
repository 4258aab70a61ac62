package faircast.core.screening;

import java.util.List;

/** What screening looks at: a shard's closed steps, a row each, from the oldest. */
public interface Readings {
    /** Ids by position. */
    List<String> series();

    /** The position of a series, or -1. */
    int positionOf(String id);

    long stepAt(int row);

    /** The row of a step; negative if it has none. */
    int rowOf(long step);

    /** As reported, or the increase in a running total; neither clamped nor smoothed. NaN if there is none. */
    double valueAt(int row, int series);

    double covariateAt(String name, int row, int series);
}
