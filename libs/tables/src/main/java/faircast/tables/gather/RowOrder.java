package faircast.tables.gather;

/**
 * How a table's rows run in time, in epoch milliseconds.
 *
 * @param lateRows how many rows are older than one above them
 * @param deepestFall the most by which one of those is older
 */
public record RowOrder(long oldest, long newest, long lateRows, long deepestFall) {
    static final RowOrder NO_ROWS = new RowOrder(Long.MAX_VALUE, Long.MIN_VALUE, 0, 0);

    RowOrder with(long millis) {
        if (millis == newest) {
            return this;
        }
        long first = Math.min(oldest, millis);
        return millis > newest
                ? new RowOrder(first, millis, lateRows, deepestFall)
                : new RowOrder(first, newest, lateRows + 1, Math.max(deepestFall, newest - millis));
    }

    /** Whether the times start over or run backward, as in a file that is sorted by series. A feed is only a little late. */
    public boolean startsOver() {
        return deepestFall > 0 && deepestFall >= (newest - oldest) / 2;
    }

    /** Whether the rows that were added since an earlier look only went forward. */
    public boolean onlyAdvances(RowOrder earlier) {
        return newest > earlier.newest && lateRows == earlier.lateRows;
    }
}
