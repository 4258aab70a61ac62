package faircast.core.ensemble;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * The members' weights on each series, for one band of horizons.
 *
 * <pre>
 * weight = global weight * its groups' factors / (loss over the best member's, on this series)^4 / (recent loss ratio)^3
 * </pre>
 *
 * <p>The {@link GlobalWeights} pool the evidence of all series, which is all that a short panel has. The
 * {@link SeriesLosses} let a series that differs from the rest have weights of its own, and the {@link GroupWeights} a group. {@link Combiner} works out the
 * recent loss ratios.
 */
final class HorizonWeights {
    private static final double MIN_SPAN = 20;
    private static final double MAX_SPAN = 300;
    private static final double PRIOR_STEPS = 5;

    /** A trained member has learned from all the series, so one series' first few errors say little against it. */
    private static final double TRAINED_PRIOR_STEPS = 60;

    /** No member is ever shut out, so a run of exact hits by one does not shrink an interval to a point. */
    private static final double MAX_DIVISOR = 1e4;

    private final int stride;
    private final GlobalWeights global;
    private final GroupWeights groups;
    private SeriesLosses losses;

    /**
     * It has no weights until it is {@linkplain #rearrange rearranged} or restored.
     *
     * @param stride it learns from one origin in so many
     */
    HorizonWeights(Columns columns, double delay, int stride) {
        this.stride = stride;
        this.global = new GlobalWeights(stride);
        this.groups = new GroupWeights(delay / stride, columns.memberCount());
        this.losses = new SeriesLosses(columns, MIN_SPAN / stride, MAX_SPAN / stride);
    }

    int stride() {
        return stride;
    }

    GlobalWeights global() {
        return global;
    }

    GroupWeights groups() {
        return groups;
    }

    SeriesLosses losses() {
        return losses;
    }

    /** See {@link GlobalWeights#rearrange}. */
    void rearrange(Columns columns, int[] from, double[] startWeights) {
        global.rearrange(from, startWeights);
        groups.rearrange(from);
        losses = losses.rearranged(columns, from);
    }

    /** Both are {@code [place among these members][series]}. A series' weights add up to 1. */
    double[][] weights(int[] members, double[][] recentRatios, int seriesCount) {
        double[][] weights = losses.ratios(members, seriesCount, PRIOR_STEPS, TRAINED_PRIOR_STEPS);
        double[] totals = new double[seriesCount];
        for (int place = 0; place < members.length; place++) {
            toWeights(weights[place], recentRatios[place], global.of(members[place]));
            groups.raise(members[place], weights[place]);
            addTo(totals, weights[place]);
        }
        for (double[] ofMember : weights) {
            SeriesLosses.divide(ofMember, totals);
        }
        return weights;
    }

    private static void toWeights(double[] ratios, double[] recentRatios, double globalWeight) {
        for (int series = 0; series < ratios.length; series++) {
            double square = ratios[series] * ratios[series];
            double recent = recentRatios[series];
            ratios[series] = globalWeight / Math.min(MAX_DIVISOR, square * square * recent * recent * recent);
        }
    }

    private static void addTo(double[] sums, double[] values) {
        for (int series = 0; series < sums.length; series++) {
            sums[series] += values[series];
        }
    }

    void save(StateWriter out) {
        global.save(out);
        losses.save(out);
        groups.save(out);
    }

    void restore(StateReader in) {
        global.restore(in);
        losses.restore(in);
        if (in.version() > 2) {
            groups.restore(in);
        }
    }
}
