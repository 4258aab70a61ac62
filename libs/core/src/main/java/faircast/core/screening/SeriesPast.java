package faircast.core.screening;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One series' readings in the window that ends at a row. */
record SeriesPast(Readings readings, Window window, int row, int series) {
    long step() {
        return readings.stepAt(row);
    }

    double value() {
        return readings.valueAt(row, series);
    }

    double valueAt(int earlierRow) {
        return readings.valueAt(earlierRow, series);
    }

    boolean includes(int earlierRow) {
        return earlierRow >= 0 && step() - readings.stepAt(earlierRow) <= window.steps();
    }

    /** The row of the newest reading before a row; -1 if the window has none. */
    int rowBefore(int later) {
        int earlier = later - 1;
        while (includes(earlier) && Double.isNaN(valueAt(earlier))) {
            earlier--;
        }
        return includes(earlier) ? earlier : -1;
    }

    /** The step of the reading that is this many before the row's own. */
    long stepBack(int count) {
        int earlier = row;
        for (int i = 0; i < count; i++) {
            earlier = rowBefore(earlier);
        }
        return readings.stepAt(earlier);
    }

    Precedent precedent() {
        return collect(this::valueAt);
    }

    Precedent precedentOf(String covariate) {
        return collect(earlier -> readings.covariateAt(covariate, earlier, series));
    }

    Season season() {
        double[] inSeason = Arrays.stream(window.seasonalLags())
                .map(lag -> readings.rowOf(step() - lag))
                .filter(earlier -> earlier >= 0)
                .mapToDouble(this::valueAt)
                .filter(value -> !Double.isNaN(value))
                .toArray();
        double[] jumps = IntStream.iterate(row - 1, this::includes, earlier -> earlier - 1)
                .mapToDouble(this::seasonalJumpAt)
                .filter(jump -> !Double.isNaN(jump))
                .toArray();
        boolean isKnown = inSeason.length > 0 && jumps.length >= Precedent.MIN_READINGS;
        return new Season(inSeason, isKnown ? Precedent.largeOrdinary(jumps) : Double.POSITIVE_INFINITY);
    }

    /** How far a row's root is from the one a season before; NaN unless the window has both. */
    double seasonalJumpAt(int later) {
        int earlier = window.hasSeason() ? readings.rowOf(readings.stepAt(later) - window.seasonalLags()[0]) : -1;
        return includes(earlier)
                ? Math.abs(Precedent.root(valueAt(later)) - Precedent.root(valueAt(earlier)))
                : Double.NaN;
    }

    private Precedent collect(IntToDoubleFunction byRow) {
        double[] values = new double[window.steps()];
        int count = 0;
        for (int earlier = row - 1; includes(earlier); earlier--) {
            values[count] = byRow.applyAsDouble(earlier);
            count += Double.isNaN(values[count]) ? 0 : 1;
        }
        return new Precedent(Arrays.copyOf(values, count));
    }
}
