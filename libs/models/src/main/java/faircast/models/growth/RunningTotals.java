package faircast.models.growth;

import faircast.core.history.History;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.models.calendar.Cycle;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Forecasts a shard of running totals by their increase. A total's own growth rate says little, since it falls merely
 * because the total is larger.
 *
 * <pre>
 * increase(k, p) = the newest period's increase * step k's usual share of a period * (1 + spread(k) * z(p) / 4)^4
 * spread(k)      = volatility * sqrt(k / period + 1 / k + 0.3)
 * y(t + h)       = y(t) + increase(1, p) + ... + increase(h, p)
 * </pre>
 *
 * <p>The volatility is the mean relative change in the increase from one period to the next. The spread's three terms
 * are the rate's drift, the noise of the first steps, and the noise of the period that the rate is taken from.
 */
final class RunningTotals {
    private static final int PERIODS = 4;
    private static final int MAX_PERIOD = 24;
    private static final int PERIOD_WITHOUT_CYCLE = 7;

    /** Totals are corrected now and then, so up to this share of their moves may be falls, and of their rises be lost. */
    private static final double MAX_FALL_SHARE = 0.03;

    private static final double MAX_FALLEN_SHARE = 0.25;

    private static final double PRIOR_VOLATILITY = 0.2;
    private static final double PRIOR_PERIODS = 2;
    private static final double RATE_NOISE = 0.3;

    /** A step's share is shrunk toward an equal one, as if by one more period and this many more counts a step. */
    private static final double PRIOR_COUNTS = 5;

    private final int period;
    private final double[] standardQuantiles;

    RunningTotals(Panel panel) {
        this.period = Cycle.of(panel.grid()).stream()
                .mapToInt(Cycle::steps)
                .filter(steps -> steps <= MAX_PERIOD)
                .findFirst()
                .orElse(PERIOD_WITHOUT_CYCLE);
        this.standardQuantiles = panel.levels().toList().stream()
                .mapToDouble(level -> StrictMath.log(level / (1 - level)) / StrictMath.log(4))
                .toArray();
    }

    /** Leaves the quantiles as they are unless the shard is of totals, and those of a series that has a gap. */
    void overwrite(History history, Quantiles out) {
        if (history.length() <= PERIODS * period) {
            return;
        }
        double[][] totals = IntStream.rangeClosed(0, PERIODS * period) // [lag][series]
                .mapToObj(lag -> history.values(history.origin() - lag))
                .toArray(double[][]::new);
        if (!areTotals(totals)) {
            return;
        }
        double[] own = new double[totals.length];
        for (int series = 0; series < out.seriesCount(); series++) {
            int position = series;
            Arrays.setAll(own, lag -> totals[lag][position]);
            if (Arrays.stream(own).allMatch(total -> total >= 0)) {
                write(own, series, out);
            }
        }
    }

    private static boolean areTotals(double[][] totals) {
        int rises = 0;
        int falls = 0;
        double risen = 0;
        double fallen = 0;
        for (int lag = 1; lag < totals.length && falls < MAX_FALL_SHARE * totals.length * totals[0].length; lag++) {
            for (int series = 0; series < totals[0].length; series++) {
                double change = totals[lag - 1][series] - totals[lag][series];
                rises += change > 0 ? 1 : 0;
                falls += change < 0 ? 1 : 0;
                risen += change > 0 ? change : 0;
                fallen -= change < 0 ? change : 0;
            }
        }
        return falls < MAX_FALL_SHARE * (rises + falls) && fallen <= MAX_FALLEN_SHARE * risen;
    }

    private void write(double[] byLag, int series, Quantiles out) {
        double increase = increase(byLag, 0, period);
        double volatility = volatility(byLag);
        double[] shares = shares(byLag);
        for (int level = 0; level < standardQuantiles.length; level++) {
            double total = byLag[0];
            for (int ahead = 1; ahead <= out.horizon(); ahead++) {
                double spread = volatility * Math.sqrt((double) ahead / period + 1.0 / ahead + RATE_NOISE);
                double root = Math.max(0, 1 + spread * standardQuantiles[level] / 4);
                total += increase * shares[(ahead - 1) % period] * root * root * root * root;
                out.set(ahead, series, level, total);
            }
        }
    }

    /** Over so many steps that end at a lag. */
    private static double increase(double[] byLag, int lag, int steps) {
        return Math.max(0, byLag[lag] - byLag[lag + steps]);
    }

    private double volatility(double[] byLag) {
        double sum = PRIOR_VOLATILITY * PRIOR_PERIODS;
        double count = PRIOR_PERIODS;
        for (int back = 1; back < PERIODS; back++) {
            double newer = increase(byLag, (back - 1) * period, period);
            double older = increase(byLag, back * period, period);
            if (newer + older > 0) {
                sum += Math.min(1, 2 * Math.abs(newer - older) / (newer + older));
                count++;
            }
        }
        return sum / count;
    }

    /** By step of the period that follows the origin. */
    private double[] shares(double[] byLag) {
        double[] sums = new double[period];
        for (int lag = 0; lag < PERIODS * period; lag++) {
            sums[period - 1 - lag % period] += increase(byLag, lag, 1);
        }
        double all = Arrays.stream(sums).sum();
        double prior = all / (PERIODS * period) + PRIOR_COUNTS;
        return Arrays.stream(sums)
                .map(sum -> (sum + prior) / (all + period * prior))
                .toArray();
    }
}
