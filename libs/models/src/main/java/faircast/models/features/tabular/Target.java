package faircast.models.features.tabular;

import java.util.Arrays;

/**
 * One series at one origin and horizon. It is a cursor, so that writing a row allocates nothing.
 *
 * <p>A model sees values, and forecasts them, as departures from a plain seasonal forecast, in the series' own unit:
 *
 * <pre>
 * departure = (transformed value - anchor - the usual change since the anchor) / unit
 * </pre>
 */
public final class Target {
    /** A series whose newest value is older than this is left to other models. */
    private static final int MAX_AGE = 8;

    final ShardOrigin origin;

    /** By lag: the change since then that the series' cycle does not explain, in its unit. */
    final double[] changes = new double[ShardOrigin.LAGS + 1];

    /** By cycle: how far the transformed values have lately been above their seasonal means. */
    final double[] residuals;

    final PoolMovement declaredNeighbours = new PoolMovement();

    int series;
    int horizon;
    double anchor;
    double unit;
    double usualChange;

    private final int[] poolOfOne = new int[1];
    private int age;

    Target(ShardOrigin origin) {
        this.origin = origin;
        this.residuals = new double[origin.spec.cycles().size()];
    }

    /** A second cursor at the same origin. */
    public Target another() {
        return new Target(origin);
    }

    /** Returns false for a series that has no recent value, has never moved, or is negative where few others are. */
    public boolean moveTo(int position) {
        series = position;
        age = 0;
        while (age < MAX_AGE && Double.isNaN(origin.recent[age][series])) {
            age++;
        }
        anchor = origin.recent[age][series];
        unit = origin.statistics.units[series];
        if (Double.isNaN(anchor + unit) || (origin.spec.transform().isOn() && origin.raw[age][series] < 0)) {
            return false;
        }
        for (int lag = 0; lag < changes.length; lag++) {
            changes[lag] = (anchor - origin.recent[lag][series] + usualChange(origin.values, -lag)) / unit;
        }
        Arrays.setAll(residuals, this::meanResidual);
        return true;
    }

    private double meanResidual(int cycle) {
        double sum = 0;
        int count = 0;
        for (int lag = 0;
                lag < Math.min(ShardOrigin.LAGS, origin.spec.cycles().get(cycle).steps());
                lag++) {
            double residual =
                    origin.recent[lag][series] - origin.values.lags(cycle, -lag).mean(series);
            if (!Double.isNaN(residual)) {
                sum += residual;
                count++;
            }
        }
        return sum / count;
    }

    /** Sets the horizon, from 1. */
    public void lookAhead(int steps) {
        horizon = steps;
        usualChange = usualChange(origin.values, steps);
    }

    /** The change in a channel, from the anchor's step to one this far from the origin, that the series' cycle expects. */
    double usualChange(Channel channel, int offset) {
        int cycle = origin.statistics.cycles[series];
        if (cycle == SeriesStatistics.NO_CYCLE) {
            return 0;
        }
        double change = channel.lags(cycle, offset).meanChangeFrom(lagsOfAnchor(channel, cycle), series);
        return Double.isNaN(change) ? 0 : origin.statistics.strengths[series] * change;
    }

    SeasonalLags lagsOfAnchor(Channel channel, int cycle) {
        return channel.lags(cycle, -age);
    }

    double logPerCapita() {
        poolOfOne[0] = series;
        return PoolMovement.logPerCapita(poolOfOne, origin);
    }

    public int series() {
        return series;
    }

    /** How many steps old the anchor is. */
    public int age() {
        return age;
    }

    /** How many values the series' statistics rest on. */
    public int valuesSeen() {
        return (int) origin.statistics.levels.count(series);
    }

    /** What a model should forecast if this is the value at the horizon. */
    public double departureOf(double value) {
        return departureOfTransformed(origin.spec.transform().forward(value));
    }

    double departureOfTransformed(double transformed) {
        return departureOfChange(transformed - anchor);
    }

    double departureOfChange(double change) {
        return (change - usualChange) / unit;
    }

    /** The inverse of {@link #departureOf}. */
    public double valueAt(double departure) {
        return origin.spec.transform().inverse(anchor + usualChange + unit * departure);
    }

    /** How many units the series moves when it grows by all of itself; NaN if its changes do not grow with it. */
    double unitsPerGrowth() {
        return origin.spec.transform().perGrowth(anchor) / unit;
    }
}
