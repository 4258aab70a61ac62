package faircast.tables.submissions;

import java.util.List;

/**
 * The quantiles in one row of a file.
 *
 * @param values by level; NaN for a cell with no number
 * @param mean NaN if the row has none. A hubverse row of that output type has no levels.
 */
record QuantileRow(
        String model, String series, ForecastTimes times, List<Double> levels, double[] values, double mean) {}
