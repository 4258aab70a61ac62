package faircast.models.features.tabular;

import faircast.core.history.History;
import faircast.models.features.StaticFeatures;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A shard at one origin: what its series' rows share. Means over the shard are worked out when first asked for. */
final class ShardOrigin {
    /** How many steps before the origin a row looks at. */
    static final int LAGS = 24;

    /** One wild series must not move the shard's usual change by more than this many of its units, for each step. */
    private static final double MAX_UNITS = 4;

    final History history;
    final TabularSpec spec;
    final StaticFeatures staticFeatures;
    final SeriesStatistics statistics;
    final Channel values;
    final List<Channel> inputs;

    /** {@code [lag][series]}: transformed values, from lag 0. */
    final double[][] recent;

    /** The same before the transform. */
    final double[][] raw;

    /** The mean of the series' places in their own ranges. */
    final double meanPlace;

    private final @Nullable PoolMovement[] pools;
    private final @Nullable Double[] usualChanges;
    private final @Nullable ZonedDateTime[] times;

    ShardOrigin(
            History history,
            TabularSpec spec,
            StaticFeatures staticFeatures,
            SeriesStatistics statistics,
            Channel values,
            List<Channel> inputs) {
        this.history = history;
        this.spec = spec;
        this.staticFeatures = staticFeatures;
        this.statistics = statistics;
        this.values = values;
        this.inputs = inputs;
        this.recent = lagged(values::at);
        this.raw = lagged(history::values);
        this.meanPlace = meanOverSeries(series -> placeInRange(series, recent[0][series]));
        this.pools = new PoolMovement[staticFeatures.pools().size()];
        this.times = new ZonedDateTime[spec.horizon() + 1];
        this.usualChanges = new Double[spec.cycles().size() * times.length];
    }

    private double[][] lagged(LongFunction<double[]> rows) {
        return IntStream.rangeClosed(0, LAGS)
                .mapToObj(lag -> rows.apply(history.origin() - lag))
                .toArray(double[][]::new);
    }

    /** About 0 at the least that a series has lately been, and 1 at the most. */
    double placeInRange(int series, double value) {
        double range = statistics.highest[series] - statistics.lowest[series];
        return range > 0 ? (value - statistics.lowest[series]) / range : Double.NaN;
    }

    PoolMovement pool(int index) {
        PoolMovement movement = pools[index];
        if (movement == null) {
            movement = new PoolMovement().measure(staticFeatures.pools().get(index), this);
            pools[index] = movement;
        }
        return movement;
    }

    /** The season's usual course up to a horizon, as a mean over the series, each in its plain unit. */
    double usualChange(int cycle, int horizon) {
        Double change = usualChanges[cycle * times.length + horizon];
        if (change == null) {
            change = measureUsualChange(values.lags(cycle, 0), values.lags(cycle, horizon), MAX_UNITS * horizon);
            usualChanges[cycle * times.length + horizon] = change;
        }
        return change;
    }

    private double measureUsualChange(SeasonalLags from, SeasonalLags to, double most) {
        return meanOverSeries(series ->
                Math.max(-most, Math.min(most, to.meanChangeFrom(from, series) / statistics.plainUnits[series])));
    }

    private double meanOverSeries(IntToDoubleFunction of) {
        double sum = 0;
        int count = 0;
        for (int series = 0; series < statistics.units.length; series++) {
            double value = statistics.units[series] > 0 ? of.applyAsDouble(series) : Double.NaN;
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }

    /** The local time at a horizon, where 0 is the origin. */
    ZonedDateTime time(int horizon) {
        ZonedDateTime time = times[horizon];
        if (time == null) {
            time = history.panel().grid().localTimeOf(history.origin() + horizon);
            times[horizon] = time;
        }
        return time;
    }
}
