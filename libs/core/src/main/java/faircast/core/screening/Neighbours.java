package faircast.core.screening;

import faircast.core.panel.Catalog;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Whether other series bear out an outlier at one step: its declared neighbours, or else the rest of its shard. */
final class Neighbours {
    /** A neighbour need not be an outlier itself. About one sound reading in 500 is this far out on one side. */
    private static final double MIN_EXCESS = 1;

    private static final double MIN_SHARE = 1.0 / 3;
    private static final int MIN_UNDECLARED = 2;

    private final Readings readings;
    private final Window window;
    private final int row;
    private final Catalog catalog;
    /** By series, worked out when first needed. */
    private double[] excess = new double[0];

    Neighbours(Readings readings, Window window, int row, Catalog catalog) {
        this.readings = readings;
        this.window = window;
        this.row = row;
        this.catalog = catalog;
    }

    boolean movedWith(int series, boolean isHigh) {
        int[] declared = reporting(
                catalog.neighbours(readings.series().get(series)).stream().mapToInt(readings::positionOf), series);
        int[] others = declared.length > 0
                ? declared
                : reporting(IntStream.range(0, readings.series().size()), series);
        long moved = IntStream.of(others)
                .filter(other -> (isHigh ? excessOf(other) : -excessOf(other)) > MIN_EXCESS)
                .count();
        return moved >= Math.max(declared.length > 0 ? 1 : MIN_UNDECLARED, MIN_SHARE * others.length);
    }

    private int[] reporting(IntStream positions, int except) {
        return positions
                .filter(other -> other >= 0 && other != except && !Double.isNaN(readings.valueAt(row, other)))
                .toArray();
    }

    private double excessOf(int series) {
        if (excess.length == 0) {
            excess = new double[readings.series().size()];
            Arrays.fill(excess, Double.NaN);
        }
        if (Double.isNaN(excess[series])) {
            SeriesPast past = new SeriesPast(readings, window, row, series);
            excess[series] = Outliers.mayExceed(past, MIN_EXCESS)
                    ? Outliers.excess(past.value(), past.precedent(), past.season())
                    : 0;
        }
        return excess[series];
    }
}
