package faircast.tables.output;

/**
 * Takes a table's rows, each as one cell for each column in order. {@link TableOutput#start} gives one.
 *
 * <pre>
 * table.text("01").time(step).whole(1).number(12.5f).endRow();
 * </pre>
 */
public interface TableWriter {
    /** Empty for no value. A column of numbers or dates takes text too, if it is written as CSV would have it. */
    TableWriter text(String text);

    TableWriter whole(int number);

    /** NaN for no value. CSV has the fewest digits that read back as the same float. */
    TableWriter number(float number);

    /** NaN for no value. */
    TableWriter number(double number);

    /** For a column that was made by {@link Column#time}. */
    TableWriter time(long step);

    void endRow();

    /** Writes what is still held. {@link TableOutput#commit} calls it. */
    void finish();
}
