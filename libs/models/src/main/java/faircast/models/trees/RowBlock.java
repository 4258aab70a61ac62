package faircast.models.trees;

import java.util.Arrays;

/**
 * The rows of some series at one horizon, held by column, so that one instruction works on many of them.
 *
 * <p>For each word of 64 rows it also has the answer to every split that a tree can make: a bit for each row, which is
 * set if the row goes right.
 */
final class RowBlock {
    static final int MAX_ROWS = 256;

    private final Bins bins;
    private final float[][] columns;
    /** {@code [word][column * Bins.COUNT + threshold]}. The last column is a linear start's. */
    private final long[][] answers;

    private final byte[] binned = new byte[MAX_ROWS];
    private int rowCount;

    RowBlock(Bins bins) {
        this.bins = bins;
        this.columns = new float[bins.cuts().size()][MAX_ROWS];
        this.answers = new long[MAX_ROWS / Long.SIZE][(columns.length + 1) * Bins.COUNT];
    }

    /** Where a split's answer is in a word's {@link #answers}. No row is above the highest bin. */
    static int placeOf(int column, int threshold) {
        return column * Bins.COUNT + Math.min(threshold, Bins.COUNT - 1);
    }

    int rowCount() {
        return rowCount;
    }

    int wordCount() {
        return (rowCount + Long.SIZE - 1) / Long.SIZE;
    }

    /** A column whose splits have been answered, with 0 for a missing value. */
    float[] known(int column) {
        return columns[column];
    }

    long[] answers(int word) {
        return answers[word];
    }

    /** Takes a row's columns from one to another, which is left out. */
    void set(int row, float[] values, int from, int to) {
        for (int column = from; column < to; column++) {
            columns[column][row] = values[column];
        }
    }

    /** Answers the splits on some columns, which have been set for so many rows. */
    void answer(int rows, int from, int to) {
        rowCount = rows;
        for (int column = from; column < to; column++) {
            bins.writeColumn(column, columns[column], rows, binned);
            answer(column);
            for (int row = 0; row < rows; row++) {
                if (binned[row] == Bins.MISSING) {
                    columns[column][row] = 0;
                }
            }
        }
    }

    /** The same for a linear start's forecasts. */
    void answerStart(float[] locations) {
        for (int row = 0; row < rowCount; row++) {
            binned[row] = Bins.ofStandardised(locations[row]);
        }
        answer(columns.length);
    }

    private void answer(int column) {
        int first = placeOf(column, 0);
        for (int word = 0; word < wordCount(); word++) {
            long[] cells = answers[word];
            Arrays.fill(cells, first, first + Bins.COUNT, 0);
            for (int row = word * Long.SIZE; row < Math.min(rowCount, (word + 1) * Long.SIZE); row++) {
                cells[first + binned[row]] |= 1L << row;
            }
            long above = 0;
            for (int at = first + Bins.COUNT - 1; at >= first; at--) {
                long inBin = cells[at];
                cells[at] = above;
                above |= inBin;
            }
        }
    }
}
