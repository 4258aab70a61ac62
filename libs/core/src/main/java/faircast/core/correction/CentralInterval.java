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

    /**
     * Moves a forecast up by so many widths. Above a floor it scales the distance from that, so a small count's zeros stay.
     * Far from one, that is a plain shift.
     */
    void shift(float[] row, int from, double floor, double widths) {
        double distance = widths * width(row, from);
        double room = roomOf(row, from, floor);
        double factor = room > 0 ? StrictMath.exp(distance / room) : 1;
        for (int at = from; at < from + levels.count(); at++) {
            row[at] = (float) (room > 0 ? floor + (row[at] - floor) * factor : row[at] + distance);
        }
    }

    /** Sets how far a small {@link #shift} moves each quantile, for each width. */
    void slopesOf(float[] row, int from, double floor, double[] out) {
        double room = roomOf(row, from, floor);
        double width = width(row, from);
        double perRoom = width / room;
        for (int level = 0; level < out.length; level++) {
            out[level] = room > 0 ? (row[from + level] - floor) * perRoom : width;
        }
    }

    /** From the floor to the interval's middle; 0 if there is no floor. */
    private double roomOf(float[] row, int from, double floor) {
        return Double.isFinite(floor) ? ((double) row[from + upper] + row[from + lower]) / 2 - floor : 0;
    }
}
