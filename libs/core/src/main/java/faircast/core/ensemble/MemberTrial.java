package faircast.core.ensemble;

import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * What one member would change in the forecasts of one step, kept until their outcomes. Each row is {@code [series *
 * levelCount + level]}.
 *
 * @param without the weighted mean of the other members that are awake
 * @param shares by series: the member's weight beside them
 */
record MemberTrial(String member, float[] without, float[] own, float[] shares) {
    /** A weight may be small only because it is out of date, so each member is also tried with at least this. */
    private static final float FAIR_SHARE = 0.1f;

    void score(Levels levels, double[] outcomes, Contribution contribution) {
        int count = levels.count();
        float[] mixed = new float[count];
        contribution.reserve(shares.length);
        for (int series = 0; series < shares.length; series++) {
            int from = series * count;
            float outcome = (float) outcomes[series];
            double loss = levels.pinballLoss(without, from, outcome);
            double weighted = levels.pinballLoss(mix(from, shares[series], mixed), 0, outcome);
            double raised = levels.pinballLoss(mix(from, Math.max(FAIR_SHARE, shares[series]), mixed), 0, outcome);
            if (Double.isFinite(loss + weighted + raised)) {
                contribution.add(series, loss, loss - weighted, loss - raised);
            }
        }
    }

    private float[] mix(int from, float share, float[] out) {
        for (int level = 0; level < out.length; level++) {
            out[level] = without[from + level] + share * (own[from + level] - without[from + level]);
        }
        return out;
    }

    void forget(int series, Levels levels) {
        Quantiles.clear(without, series, levels.count());
    }

    void save(StateWriter out) {
        out.writeText(member);
        out.writeFloats(without);
        out.writeFloats(own);
        out.writeFloats(shares);
    }

    static MemberTrial restore(StateReader in) {
        return new MemberTrial(in.readText(), in.readFloats(), in.readFloats(), in.readFloats());
    }
}
