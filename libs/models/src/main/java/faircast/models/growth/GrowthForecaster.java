package faircast.models.growth;

import faircast.core.history.History;
import faircast.models.point.PointForecaster;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Damped growth, for series that are never negative.
 *
 * <pre>
 * rate = SHARD_SHARE * the shard's growth + persistence * the series' growth beyond the shard's
 * y(t + h) = y(t) * exp(rate * (1 + DAMPING + ... + DAMPING^(h - 1)))
 * </pre>
 *
 * <p>A group that gained on the rest last year mostly gains again; a county that jumped last week mostly falls back. So
 * the persistence is measured, over all the shard's series and its last few steps.
 */
final class GrowthForecaster implements PointForecaster {
    private static final int STEPS = 8;
    private static final double SHARD_SHARE = 0.85;
    private static final double DAMPING = 0.85;
    /** The newest step's part in a rate; the step before has the rest. */
    private static final double NEWEST = 0.75;
    /** A small count's growth is mostly noise. At this count, it is given half its weight. */
    private static final double HALF_TRUSTED = 100;

    private static final double GUESSED_PERSISTENCE = 0.5;
    /** How many series' steps that guess is worth. */
    private static final double GUESS_WEIGHT = 10;

    private static final double FASTEST = 0.5;

    @Override
    public void forecast(History history, int[] positions, double[][] out) {
        List<GrowthRates> newestFirst = IntStream.range(0, Math.max(1, Math.min(STEPS, history.length() - 1)))
                .mapToObj(lag -> GrowthRates.into(history.origin() - lag, history))
                .toList();
        GrowthRates now = newestFirst.get(0);
        GrowthRates before = stepBefore(0, newestFirst);
        double common = SHARD_SHARE * pace(now.shard(), before.shard());
        double persistence = persistence(newestFirst);
        for (int series : positions) {
            double own = persistence * ownPace(now, before, series);
            double rate = Math.max(-FASTEST, Math.min(FASTEST, Double.isNaN(own) ? common : common + own));
            double median = now.values()[series];
            for (double[] row : out) {
                // The first terms of exp(rate), which are close enough at these rates and far quicker.
                median *= 1 + rate * (1 + rate / 2);
                row[series] = median;
                rate *= DAMPING;
            }
        }
    }

    /** The slope of growth on the pace before it. Signs stand in for the usual products, so that outliers do not rule. */
    private static double persistence(List<GrowthRates> newestFirst) {
        double followed = 0;
        double size = 0;
        double count = 0;
        for (int lag = 1; lag < newestFirst.size(); lag++) {
            GrowthRates then = newestFirst.get(lag);
            GrowthRates before = stepBefore(lag, newestFirst);
            double[] next = newestFirst.get(lag - 1).beyond();
            for (int series = 0; series < next.length; series++) {
                double pace = ownPace(then, before, series);
                if (!Double.isNaN(pace + next[series])) {
                    double trust = trust(then.values()[series]);
                    followed += trust * Math.signum(pace) * next[series];
                    size += trust * Math.abs(pace);
                    count += trust;
                }
            }
        }
        double measured = size > 0 ? followed / size : GUESSED_PERSISTENCE;
        double persistence = (count * measured + GUESS_WEIGHT * GUESSED_PERSISTENCE) / (count + GUESS_WEIGHT);
        return Math.max(0, Math.min(1, persistence));
    }

    /** The oldest step stands in for the one before it. */
    private static GrowthRates stepBefore(int lag, List<GrowthRates> newestFirst) {
        return newestFirst.get(Math.min(lag + 1, newestFirst.size() - 1));
    }

    private static double ownPace(GrowthRates now, GrowthRates before, int series) {
        return trust(now.values()[series]) * pace(now.beyond()[series], before.beyond()[series]);
    }

    private static double pace(double newest, double before) {
        return Double.isNaN(before) ? newest : NEWEST * newest + (1 - NEWEST) * before;
    }

    private static double trust(double value) {
        return value / (value + HALF_TRUSTED);
    }

    /** Counting noise, and then a share of the size. */
    @Override
    public double errorUnit(double median) {
        return 1 + 2 * Math.sqrt(median) + median / 4;
    }
}
