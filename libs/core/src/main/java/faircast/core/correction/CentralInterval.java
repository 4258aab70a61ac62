package faircast.core.correction;

import faircast.core.panel.Levels;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The places of the levels nearest to 0.1 and 0.9. Where a panel has none on a side, that end is the median. */
record CentralInterval(Levels levels, int lower, int upper) {
    static CentralInterval of(Levels levels) {
        return new CentralInterval(
                levels,
                nearest(levels, 0, levels.median(), 0.1),
                nearest(levels, levels.median() + 1, levels.count(), 0.9));
    }

    private static int nearest(Levels levels, int from, int until, double wanted) {
        return IntStream.range(from, until)
                .boxed()
                .min(Comparator.comparingDouble(level -> Math.abs(levels.at(level) - wanted)))
                .orElse(levels.median());
    }

    /** Of the forecast whose quantiles begin at {@code from}. */
    double width(float[] row, int from) {
        return (double) row[from + upper] - row[from + lower];
    }

    double middle(float[] row, int from) {
        return ((double) row[from + upper] + row[from + lower]) / 2;
    }
}
