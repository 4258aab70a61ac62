package faircast.models.features;

import faircast.core.history.History;
import faircast.models.calendar.Cycle;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A cache of a shard's transformed values and seasonal means, by step. */
public final class TransformedHistory {
    private static final int PERIODS_OF_DAY_CYCLE = 28;
    private static final int PERIODS_OF_LONGER_CYCLES = 4;
    private static final double DECAY = 0.96;
    /** The weight of a weekday in the mean for a weekend day, and the reverse. */
    private static final double OTHER_DAY_TYPE_WEIGHT = 0.05;

    private final FeatureSpec spec;
    private final boolean hindsight;
    private final Map<Long, double[]> values = new HashMap<>();
    private final Map<CacheKey, SeasonalMean> seasonalMeans = new HashMap<>();

    /**
     * By series: the weighted mean of other periods' values at one point of a cycle, and their mean absolute deviation.
     */
    record SeasonalMean(double[] mean, float[] spread) {}

    private record CacheKey(int cycleIndex, long step, int firstPeriod) {}

    private TransformedHistory(FeatureSpec spec, boolean hindsight) {
        this.spec = spec;
        this.hindsight = hindsight;
    }

    /** Seasonal means come from earlier periods alone. */
    public static TransformedHistory pastOnly(FeatureSpec spec) {
        return new TransformedHistory(spec, false);
    }

    /**
     * For training. Near the history's start, later days stand in for the earlier ones that it lacks. Otherwise the
     * network would train on noisier seasonal means than it is served with, and give them too little weight.
     */
    static TransformedHistory withHindsight(FeatureSpec spec) {
        return new TransformedHistory(spec, true);
    }

    /** The transformed values of a step that is not after the history's origin. */
    double[] values(History history, long step) {
        return values.computeIfAbsent(step, unused -> spec.transform().forward(history.values(step)));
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
        double[] weights = new double[cycle.days() == 1 ? PERIODS_OF_DAY_CYCLE : PERIODS_OF_LONGER_CYCLES];
        boolean weekend = isWeekend(cycle, key.step);
        double weight = 1;
        // The nearest later period that shares no step with the sample's own inputs and targets.
        int laterPeriod = (spec.horizon() + spec.lags()) / cycle.steps() + 1;
        for (int period = 0; period < weights.length; period++) {
            long other = cycle.earlier(key.step, key.firstPeriod + period);
            if (other < history.stepAt(0) && hindsight && cycle.days() > 0) {
                other = cycle.earlier(key.step, -laterPeriod++);
            }
            if (other >= history.stepAt(0) && other <= history.origin()) {
                weights[rows.size()] = isWeekend(cycle, other) == weekend ? weight : weight * OTHER_DAY_TYPE_WEIGHT;
                rows.add(spec.transform().forward(history.values(other)));
            }
            weight *= DECAY;
        }
        return average(rows, weights, history.seriesCount());
    }

    private static SeasonalMean average(List<double[]> rows, double[] weights, int seriesCount) {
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
        return new SeasonalMean(mean, spread);
    }

    private static boolean isWeekend(Cycle cycle, long step) {
        return cycle.days() == 1
                && cycle.grid().localTimeOf(step).getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
    }

    /** Frees what no origin from this one on will ask for. */
    public void dropBefore(long step) {
        values.keySet().removeIf(kept -> kept < step);
        seasonalMeans.keySet().removeIf(key -> key.step < step);
    }
}
