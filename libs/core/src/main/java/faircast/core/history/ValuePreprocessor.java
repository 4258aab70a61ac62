package faircast.core.history;

import faircast.core.packing.Column;
import faircast.core.panel.ValueRules;

/** Turns readings into values: differences of running totals, then the clamp, then the trailing mean. */
final class ValuePreprocessor {
    /** A running total is compared with one at most this many steps older. */
    private static final int MAX_GAP = 14;

    private final ValueRules rules;

    ValuePreprocessor(ValueRules rules) {
        this.rules = rules;
    }

    /** How many steps after a reading still depend on it. */
    int reach() {
        return rules.smooth() - 1 + (rules.cumulative() ? MAX_GAP : 0);
    }

    /** The values of one row; the readings' own column when the rules change nothing. */
    Column values(Rows rows, int row) {
        Column column = rows.get(row).readings();
        double[] readings = column.toArray(0);
        double[] values = readings;
        for (int series = 0; series < readings.length; series++) {
            double value = value(rows, row, series);
            if (Double.compare(value, readings[series]) != 0) {
                values = values == readings ? readings.clone() : values;
                values[series] = value;
            }
        }
        return values == readings ? column : Column.of(values);
    }

    private double value(Rows rows, int row, int series) {
        double sum = unsmoothed(rows, row, series);
        int count = 1;
        long first = firstStepInMean(rows.get(row).step);
        for (int earlier = row - 1; earlier >= 0 && rows.get(earlier).step >= first; earlier--) {
            double value = unsmoothed(rows, earlier, series);
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }

    private double unsmoothed(Rows rows, int row, int series) {
        return clamp(differenced(rows, row, series));
    }

    double differenced(Rows rows, int row, int series) {
        double reading = rows.get(row).readings().at(series);
        return rules.cumulative() ? increase(rows, row, series, reading) : reading;
    }

    double clamp(double value) {
        return rules.clamp(value);
    }

    long firstStepInMean(long step) {
        return step - rules.smooth() + 1;
    }

    /** After a gap this is the mean increase per step, so that the gap's whole increase is not read as a spike. */
    private static double increase(Rows rows, int row, int series, double total) {
        long step = rows.get(row).step;
        for (int earlier = row - 1; earlier >= 0 && step - rows.get(earlier).step <= MAX_GAP; earlier--) {
            double before = rows.get(earlier).readings().at(series);
            if (!Double.isNaN(before)) {
                return (total - before) / (step - rows.get(earlier).step);
            }
        }
        return Double.NaN;
    }
}
