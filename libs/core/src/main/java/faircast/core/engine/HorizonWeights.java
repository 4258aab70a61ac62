package faircast.core.engine;

import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * Online weights over models for one band of horizons.
 *
 * <pre>
 * weight = the shard's share / (loss over the best member's, on this series)^4 / slip^3
 * </pre>
 *
 * <p>The {@link GlobalWeights} pool the evidence of all series, which is all that a short panel has. The {@link SeriesLosses} lets a
 * series that differs from the rest go its own way. {@link Combiner} says what a slip is.
 */
final class HorizonWeights {
    private static final double MIN_REMEMBERED = 20;
    private static final double MAX_REMEMBERED = 300;
    private static final double TIED = 5;
    /** No member is ever shut out, so a run of exact hits by one does not shrink an interval to a point. */
    private static final double MAX_DIVISOR = 1e4;

    private final Levels levels;
    private final int members;
    private final GlobalWeights shares;
    private final SeriesLosses form;

    HorizonWeights(Levels levels, int members) {
        this.levels = levels;
        this.members = members;
        this.shares = new GlobalWeights(members);
        this.form = new SeriesLosses(members, MIN_REMEMBERED, MAX_REMEMBERED);
    }

    SeriesLosses form() {
        return form;
    }

    void welcome(double share) {
        shares.welcome(share);
    }

    /** Both arrays are {@code [series * members + member]}. The weights need not add up to 1. */
    double[] weights(double[] slips) {
        double[] weights = new double[slips.length];
        double[] ratios = new double[members];
        for (int from = 0; from < weights.length; from += members) {
            form.ratios(from / members, TIED, ratios);
            for (int member = 0; member < members; member++) {
                double square = ratios[member] * ratios[member];
                double slip = slips[from + member];
                weights[from + member] =
                        shares.of(member) / Math.min(MAX_DIVISOR, square * square * slip * slip * slip);
            }
        }
        return weights;
    }

    /** Learns from one step's outcomes. */
    void learn(PendingCombination forecast, double[] outcomes) {
        double[] regrets = new double[members];
        forecast.score(levels, outcomes, members, (series, losses) -> {
            form.learn(series, losses);
            forecast.addRegrets(levels, series, (float) outcomes[series], regrets);
        });
        shares.learn(regrets);
    }

    void forget(int series) {
        form.forget(series);
    }

    void save(StateWriter out) {
        shares.save(out);
        form.save(out);
    }

    void restore(StateReader in) {
        shares.restore(in);
        form.restore(in);
    }
}
