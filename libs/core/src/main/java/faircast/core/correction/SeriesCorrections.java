package faircast.core.correction;

import faircast.core.means.Means;
import faircast.core.model.Quantiles;
import faircast.core.stretch.Stretch;

/** Each series' correction at one origin: the sum of its groups'. Every array is by series, and shifts are in widths. */
record SeriesCorrections(CentralInterval interval, MedianShifts shifts, double[] logWidths, double[] meanShifts) {
    /** A floor is the least that a series can be, and may be negative infinity. */
    Quantiles appliedTo(Quantiles plain, float[] floors) {
        Quantiles corrected = new Quantiles(plain.horizon(), plain.seriesCount(), plain.levelCount());
        for (int series = 0; series < plain.seriesCount(); series++) {
            double factor = StrictMath.exp(logWidths[series]);
            int from = series * plain.levelCount();
            for (int horizon = 1; horizon <= plain.horizon(); horizon++) {
                stretch(plain.at(horizon), from, floors[series], factor, corrected.at(horizon));
                double widths = shifts.at(horizon, series);
                if (widths != 0) {
                    shift(corrected.at(horizon), from, floors[series], widths);
                }
            }
        }
        return corrected;
    }

    private void stretch(float[] row, int from, double floor, double factor, float[] out) {
        double median = row[from + interval.levels().median()];
        for (int at = from; at < from + interval.levels().count(); at++) {
            out[at] = (float) Stretch.of(row[at], median, floor, factor);
        }
    }

    /** Above a floor it scales the distance from that, so a small count's zeros stay. Far from one, that is a plain shift. */
    private void shift(float[] row, int from, double floor, double widths) {
        double distance = widths * interval.width(row, from);
        double room = interval.middle(row, from) - floor;
        boolean isScaled = room > 0 && Double.isFinite(room);
        double factor = isScaled ? StrictMath.exp(distance / room) : 1;
        for (int at = from; at < from + interval.levels().count(); at++) {
            row[at] = (float) (isScaled ? floor + (row[at] - floor) * factor : row[at] + distance);
        }
    }

    /** Sets a series' means, and keeps each within its quantiles. */
    void shiftMeans(Means means, int series) {
        int from = series * interval.levels().count();
        for (int horizon = 1; horizon <= means.quantiles().horizon(); horizon++) {
            float[] row = means.quantiles().at(horizon);
            double mean = means.ofQuantiles(horizon, series) + meanShifts[series] * interval.width(row, from);
            means.set(
                    horizon,
                    series,
                    Math.max(row[from], Math.min(row[from + interval.levels().count() - 1], mean)));
        }
    }
}
