package faircast.core.correction;

import faircast.core.model.Quantiles;
import faircast.core.numeric.Stretch;
import java.util.Arrays;
import java.util.BitSet;

/** Each series' correction at one origin: the sum of its groups'. Every array is by series, and shifts are in widths. */
record SeriesCorrections(CentralInterval interval, MedianShifts shifts, double[] logWidths, double[] meanShifts) {
    /** A floor is the least that a series can be, and may be negative infinity. */
    Quantiles appliedTo(Quantiles plain, float[] floors) {
        Quantiles corrected = new Quantiles(plain.horizon(), plain.seriesCount(), plain.levelCount());
        double[] factors = new double[plain.seriesCount()];
        Arrays.setAll(factors, series -> StrictMath.exp(logWidths[series]));
        for (int horizon = 1; horizon <= plain.horizon(); horizon++) {
            float[] row = corrected.at(horizon);
            System.arraycopy(plain.at(horizon), 0, row, 0, row.length);
            double[] widths = shifts.at(horizon);
            for (int series = 0; series < factors.length; series++) {
                int from = series * plain.levelCount();
                if (factors[series] != 1) {
                    stretch(row, from, floors[series], factors[series]);
                }
                if (widths[series] != 0) {
                    interval.shift(row, from, floors[series], widths[series]);
                }
            }
        }
        return corrected;
    }

    private void stretch(float[] row, int from, double floor, double factor) {
        double median = row[from + interval.levels().median()];
        for (int at = from; at < from + interval.levels().count(); at++) {
            row[at] = (float) Stretch.of(row[at], median, floor, factor);
        }
    }

    /** One horizon's corrected means, each kept within its quantiles, by series; NaN for all but the wanted ones. */
    float[] means(float[] row, BitSet wanted) {
        int count = interval.levels().count();
        float[] means = new float[row.length / count];
        for (int series = 0; series < means.length; series++) {
            int from = series * count;
            float mean = (float) interval.levels().meanOf(row, from);
            float shifted = (float) (mean + meanShifts[series] * interval.width(row, from));
            float highest = row[from + count - 1];
            means[series] = shifted < row[from] ? row[from] : (shifted > highest ? highest : shifted);
        }
        for (int series = wanted.nextClearBit(0); series < means.length; series = wanted.nextClearBit(series + 1)) {
            means[series] = Float.NaN;
        }
        return means;
    }
}
