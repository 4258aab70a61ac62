package faircast.models.growth;

import faircast.core.history.History;
import java.util.Arrays;

/**
 * A shard's growth from the step before to one step, and each series' growth in excess of the shard's.
 *
 * @param values by series; NaN where it is missing or negative
 * @param excess by series; NaN where either of its two values is missing or negative
 */
record GrowthRates(double[] values, double shard, double[] excess) {
    /**
     * The shard's growth is over the series that have both values, so that one that is missing is not read as a drop.
     */
    static GrowthRates at(long step, History history) {
        double[] now = history.values(step);
        double[] before = history.values(step - 1);
        double sumNow = 0;
        double sumBefore = 0;
        for (int series = 0; series < now.length; series++) {
            if (now[series] >= 0 && before[series] >= 0) {
                sumNow += now[series];
                sumBefore += before[series];
            }
        }
        double shard = growth(sumNow, sumBefore);
        double[] values = new double[now.length];
        double[] excess = new double[now.length];
        Arrays.fill(excess, Double.NaN);
        for (int series = 0; series < now.length; series++) {
            values[series] = now[series] >= 0 ? now[series] : Double.NaN;
            if (now[series] >= 0 && before[series] >= 0) {
                excess[series] = growth(now[series], before[series]) - shard;
            }
        }
        return new GrowthRates(values, shard, excess);
    }

    /** Close to the change in {@code log(1 + y)}, but quicker, and never past 2 in size. */
    private static double growth(double now, double before) {
        return 2 * (now - before) / (now + before + 2);
    }
}
