package faircast.models.growth;

import faircast.core.history.History;
import faircast.core.time.StepSize;
import faircast.models.point.PointForecaster;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Damped growth, for series that are never negative.
 *
 * <pre>
 * rate = SHARD_SHARE * the shard's growth + persistence * the series' growth in excess of the shard's
 * y(t + h) = y(t) * exp(rate * (1 + DAMPING + ... + DAMPING^(h - 1)))
 * </pre>
 *
 * <p>A group that gained on the rest last year mostly gains again; a county that jumped last week mostly falls back. So
 * the persistence is measured, over all the shard's series and its last few steps.
 */
final class GrowthForecaster implements PointForecaster {
    private static final int MAX_STEPS = 8;
    private static final double SHARD_SHARE = 0.85;
    private static final double DAMPING = 0.8;
    /** The newest step's weight in a smoothed rate; the step before has the rest. */
    private static final double NEWEST_WEIGHT = 0.75;
    /** A small count's growth is mostly noise. At this count, it is given half its weight. */
    private static final double HALF_WEIGHT_COUNT = 100;

    private static final double PRIOR_PERSISTENCE = 0.5;
    /** The prior is worth this many observations, each of one series at one step. */
    private static final double PRIOR_WEIGHT = 10;

    private static final double MAX_RATE = 0.5;

    @Override
    public void forecast(History history, int[] positions, double[][] out) {
        List<GrowthRates> newestFirst = IntStream.range(0, Math.max(1, Math.min(MAX_STEPS, history.length() - 1)))
                .mapToObj(lag -> GrowthRates.at(history.origin() - lag, history))
                .toList();
        GrowthRates now = newestFirst.get(0);
        GrowthRates before = stepBefore(0, newestFirst);
        // A holiday or a late report moves all the series for a step, but not for a year.
        boolean isYearly = history.panel().grid().size().unit() == StepSize.Unit.YEAR;
        double common = SHARD_SHARE * (isYearly ? now.shard() : smoothed(now.shard(), before.shard()));
        double persistence = persistence(newestFirst);
        for (int series : positions) {
            double own = persistence * smoothedExcess(now, before, series);
            double rate = Math.max(-MAX_RATE, Math.min(MAX_RATE, Double.isNaN(own) ? common : common + own));
            double median = now.values()[series];
            for (double[] row : out) {
                // The first terms of exp(rate), which are close enough at these rates and far quicker.
                median *= 1 + rate * (1 + rate / 2);
                row[series] = median;
                rate *= DAMPING;
            }
        }
    }

    /**
     * The slope of excess growth on the smoothed excess before it, shrunk toward the prior. The regression uses the
     * sign of the regressor as its instrument, so that outliers do not dominate.
     */
    private static double persistence(List<GrowthRates> newestFirst) {
        double signedGrowth = 0;
        double absoluteRates = 0;
        double count = 0;
        for (int lag = 1; lag < newestFirst.size(); lag++) {
            GrowthRates then = newestFirst.get(lag);
            GrowthRates before = stepBefore(lag, newestFirst);
            double[] next = newestFirst.get(lag - 1).excess();
            for (int series = 0; series < next.length; series++) {
                double rate = smoothedExcess(then, before, series);
                if (!Double.isNaN(rate + next[series])) {
                    double reliability = reliability(then.values()[series]);
                    signedGrowth += reliability * Math.signum(rate) * next[series];
                    absoluteRates += reliability * Math.abs(rate);
                    count += reliability;
                }
            }
        }
        double measured = absoluteRates > 0 ? signedGrowth / absoluteRates : PRIOR_PERSISTENCE;
        double persistence = (count * measured + PRIOR_WEIGHT * PRIOR_PERSISTENCE) / (count + PRIOR_WEIGHT);
        return Math.max(0, Math.min(1, persistence));
    }

    /** The oldest step stands in for the one before it. */
    private static GrowthRates stepBefore(int lag, List<GrowthRates> newestFirst) {
        return newestFirst.get(Math.min(lag + 1, newestFirst.size() - 1));
    }

    private static double smoothedExcess(GrowthRates now, GrowthRates before, int series) {
        return reliability(now.values()[series]) * smoothed(now.excess()[series], before.excess()[series]);
    }

    private static double smoothed(double newest, double before) {
        return Double.isNaN(before) ? newest : NEWEST_WEIGHT * newest + (1 - NEWEST_WEIGHT) * before;
    }

    private static double reliability(double value) {
        return value / (value + HALF_WEIGHT_COUNT);
    }

    /** Poisson noise, plus a part in proportion to the size. */
    @Override
    public double errorScale(double median) {
        return 1 + 2 * Math.sqrt(median) + median / 4;
    }
}
