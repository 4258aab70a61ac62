package faircast.core.correction;

import faircast.core.groups.GroupIndex;
import faircast.core.numeric.Signs;
import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * One step's forecasts from one origin, without the correction and with it, kept until their outcomes. The corrected
 * ones are there for a group that it is off for too, so that it can learn, and come back.
 *
 * @param band the band of horizons that they are for
 * @param plain {@code [series * levelCount + level]}, as {@code corrected} is; NaN for a series that had no forecast
 * @param means the corrected ones, by series
 * @param floors the least that each series could be
 */
record Proposal(int band, float[] plain, float[] corrected, float[] means, float[] floors) {
    boolean canScore(Levels levels, int series, double[] outcomes) {
        int from = series * levels.count();
        return !Double.isNaN(outcomes[series] + plain[from] + corrected[from]);
    }

    /**
     * How much more often each group's outcomes fell above their corrected quantiles than those promise, from -1 to 1. Each
     * quantile counts for as far as a shift moves it, so this is the slope of the audit's loss in the shift.
     */
    GroupEffects sides(GroupIndex index, CentralInterval interval, double[] outcomes, double[] lossWeights) {
        Levels levels = interval.levels();
        double[] sides = new double[outcomes.length];
        double[] weights = new double[outcomes.length];
        double[] slopes = new double[levels.count()];
        for (int series = 0; series < means.length; series++) {
            if (!canScore(levels, series, outcomes)) {
                continue;
            }
            int from = series * levels.count();
            float outcome = (float) outcomes[series];
            interval.slopesOf(corrected, from, floors[series], slopes);
            double side = 0;
            double weight = 0;
            for (int level = 0; level < slopes.length; level++) {
                float quantile = corrected[from + level];
                side += outcome == quantile ? 0 : slopes[level] * (levels.at(level) - Signs.isBelow(outcome, quantile));
                weight += slopes[level];
            }
            sides[series] = 2 * lossWeights[series] * side;
            weights[series] = lossWeights[series] * weight;
        }
        return GroupEffects.fit(index, sides, weights);
    }

    void save(StateWriter out) {
        out.writeInt(band);
        out.writeFloats(plain);
        out.writeFloats(corrected);
        out.writeFloats(means);
        out.writeFloats(floors);
    }

    static Proposal restore(StateReader in) {
        return new Proposal(in.readInt(), in.readFloats(), in.readFloats(), in.readFloats(), in.readFloats());
    }
}
