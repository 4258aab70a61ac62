package faircast.models.features;

import faircast.core.history.History;
import faircast.models.calendar.Cycle;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** A cache of a shard's transformed values, seasonal means and scales, by step. None looks past the origin that asks for it. */
public final class TransformedHistory {
    private static final int PERIODS_OF_DAY_CYCLE = 28;
    private static final int PERIODS_OF_LONGER_CYCLES = 4;
    private static final double DECAY = 0.96;
    /** The weight of a weekday in the mean for a weekend day, and the reverse. */
    private static final double OTHER_DAY_TYPE_WEIGHT = 0.05;

    private final FeatureSpec spec;
    private final Map<ScalesKey, ShardScales> scales = new HashMap<>();
    private final StepCache<double[]> values = new StepCache<>();
    private final Map<CacheKey, SeasonalMean> seasonalMeans = new HashMap<>();

    /**
     * By series: the weighted mean of other periods' values at one point of a cycle, and their mean absolute deviation.
     */
    record SeasonalMean(double[] mean, float[] spread, long oldestStep) {}

    private record ScalesKey(SampledSteps steps, long oldestStep) {}

    private record CacheKey(int cycleIndex, long step, int firstPeriod) {}

    public TransformedHistory(FeatureSpec spec) {
        this.spec = spec;
    }

    ShardScales scales(History history, long origin) {
        return switch (spec.scaling()) {
            case STORED -> ShardScales.NONE;
            case FIXED -> ShardScales.fixed(spec.fixedUnit());
            case OWN, SHARED ->
                scales.computeIfAbsent(
                        scalesKey(history, origin),
                        key -> ShardScales.of(
                                TrailingScales.measure(key.steps, step -> values(history, step), spec.unitLag()),
                                spec));
        };
    }

    private ScalesKey scalesKey(History history, long origin) {
        SampledSteps steps = SampledSteps.upTo(origin, history);
        return new ScalesKey(steps, Math.max(history.stepAt(0), steps.at(steps.count() - 1) - spec.unitLag()));
    }

    /** The transformed values of a step that is not after the history's origin. */
    double[] values(History history, long step) {
        LongFunction<double[]> transformed = unused -> spec.transform().forward(history.values(step));
        return step < history.stepAt(0) ? transformed.apply(step) : values.get(step, transformed);
    }

    /** The seasonal mean at a step, from the periods that had been seen at an origin. */
    SeasonalMean seasonalMean(History history, int cycleIndex, long step, long origin) {
        Cycle cycle = spec.cycles().get(cycleIndex);
        int firstPeriod = (int) (Math.max(0, step - origin - 1) / cycle.steps()) + 1;
        if (cycle.days() > 0 && step - origin > cycle.steps() / 2 && cycle.earlier(step, firstPeriod) > origin) {
            // The day of a clock change is short, so one period back can still be ahead of the origin.
            firstPeriod++;
        }
        return seasonalMeans.computeIfAbsent(
                new CacheKey(cycleIndex, step, firstPeriod), key -> average(history, cycle, key));
    }

    private SeasonalMean average(History history, Cycle cycle, CacheKey key) {
        List<double[]> rows = new ArrayList<>();
        double[] weights = new double[periodsOf(cycle)];
        boolean weekend = isWeekend(cycle, key.step);
        double weight = 1;
        long oldest = Long.MAX_VALUE;
        for (int period = 0; period < weights.length; period++) {
            long other = cycle.earlier(key.step, key.firstPeriod + period);
            if (other >= history.stepAt(0) && other <= history.origin()) {
                weights[rows.size()] = isWeekend(cycle, other) == weekend ? weight : weight * OTHER_DAY_TYPE_WEIGHT;
                rows.add(spec.transform().forward(history.values(other)));
                oldest = other;
            }
            weight *= DECAY;
        }
        return average(rows, weights, history.seriesCount(), oldest);
    }

    private static SeasonalMean average(List<double[]> rows, double[] weights, int seriesCount, long oldest) {
        double[] mean = new double[seriesCount];
        double[] total = new double[seriesCount];
        float[] spread = new float[seriesCount];
        for (int period = 0; period < rows.size(); period++) {
            double[] row = rows.get(period);
            for (int series = 0; series < seriesCount; series++) {
                if (!Double.isNaN(row[series])) {
                    mean[series] += weights[period] * row[series];
                    total[series] += weights[period];
                }
            }
        }
        for (int series = 0; series < seriesCount; series++) {
            mean[series] /= total[series];
        }
        for (int period = 0; period < rows.size(); period++) {
            double[] row = rows.get(period);
            for (int series = 0; series < seriesCount; series++) {
                if (!Double.isNaN(row[series])) {
                    spread[series] += (float) (weights[period] * Math.abs(row[series] - mean[series]) / total[series]);
                }
            }
        }
        return new SeasonalMean(mean, spread, oldest);
    }

    /** How many periods a seasonal mean takes in, once there have been that many. */
    private static int periodsOf(Cycle cycle) {
        return cycle.days() == 1 ? PERIODS_OF_DAY_CYCLE : PERIODS_OF_LONGER_CYCLES;
    }

    private static boolean isWeekend(Cycle cycle, long step) {
        return cycle.days() == 1
                && cycle.grid().localTimeOf(step).getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
    }

    /** Frees what later origins will seldom ask for, and what rests on steps that the history no longer has. */
    public void moveTo(History history) {
        long oldestLag = history.origin() - spec.lags();
        ScalesKey newest = scalesKey(history, history.origin());
        values.nextRound();
        seasonalMeans.keySet().removeIf(key -> key.step < oldestLag);
        seasonalMeans.values().removeIf(mean -> mean.oldestStep < history.stepAt(0));
        scales.keySet().removeIf(key -> !key.equals(newest));
    }
}
