package faircast.core.correction;

import faircast.core.groups.GroupIndex;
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
 */
record Proposal(int band, float[] plain, float[] corrected, float[] means) {
    boolean canScore(Levels levels, int series, double[] outcomes) {
        int from = series * levels.count();
        return !Double.isNaN(outcomes[series] + plain[from] + corrected[from]);
    }

    /**
     * How much more often each group's outcomes fell above their corrected medians than below. Each counts for as much as
     * a shift would change its loss, or many calm series would move the few that matter the wrong way.
     */
    GroupEffects sides(GroupIndex index, CentralInterval interval, double[] outcomes, double[] lossWeights) {
        Levels levels = interval.levels();
        double[] sides = new double[outcomes.length];
        double[] weights = new double[outcomes.length];
        for (int series = 0; series < means.length; series++) {
            if (canScore(levels, series, outcomes)) {
                float median = corrected[series * levels.count() + levels.median()];
                weights[series] = lossWeights[series] * interval.width(corrected, series * levels.count());
                sides[series] = weights[series] * Math.signum((float) outcomes[series] - median);
            }
        }
        return GroupEffects.fit(index, sides, weights);
    }

    void save(StateWriter out) {
        out.writeInt(band);
        out.writeFloats(plain);
        out.writeFloats(corrected);
        out.writeFloats(means);
    }

    static Proposal restore(StateReader in) {
        return new Proposal(in.readInt(), in.readFloats(), in.readFloats(), in.readFloats());
    }
}
