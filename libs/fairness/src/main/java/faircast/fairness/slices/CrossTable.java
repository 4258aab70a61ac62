package faircast.fairness.slices;

import java.util.Arrays;

/** A measure's sums by the codes of two dimensions, cumulated so that any rectangle takes four look-ups. */
final class CrossTable {
    /** {@code [row][column]} holds the series whose codes are below both. */
    private final SliceSums[][] below;

    CrossTable(Dimension rows, Dimension columns, MeasuredSeries measured) {
        this.below = new SliceSums[rows.codeCount() + 2][columns.codeCount() + 2];
        Arrays.stream(below).forEach(row -> Arrays.fill(row, SliceSums.ZERO));
        for (int i = 0; i < measured.series().size(); i++) {
            int position = measured.series().get(i).position();
            SliceSums[] row = below[rows.codes()[position] + 1];
            int column = columns.codes()[position] + 1;
            row[column] = row[column].plus(measured.sums().get(i));
        }
        for (int row = 1; row < below.length; row++) {
            SliceSums inRow = SliceSums.ZERO;
            for (int column = 1; column < below[row].length; column++) {
                inRow = inRow.plus(below[row][column]);
                below[row][column] = inRow.plus(below[row - 1][column]);
            }
        }
    }

    SliceSums of(Dimension.Range rows, Dimension.Range columns) {
        return inColumns(rows.until(), columns).minus(inColumns(rows.from(), columns));
    }

    private SliceSums inColumns(int belowRow, Dimension.Range columns) {
        return below[belowRow][columns.until()].minus(below[belowRow][columns.from()]);
    }
}
