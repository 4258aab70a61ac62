package faircast.core.correction;

import faircast.core.groups.GroupIndex;
import java.util.Arrays;

/**
 * One step's errors, split into what all series share and what each group adds: an additive model, fitted by
 * backfitting. Groups overlap, so their plain means would count an error once for each grouping.
 *
 * @param byGroup shrunk toward 0 for a group of few series; NaN for one that had none with any weight
 */
record GroupEffects(double common, double[] byGroup) {
    private static final int ROUNDS = 3;

    /** A group of this many series has its effect halved. */
    private static final double HALF_EFFECT_SERIES = 10;

    /** Fits {@code error = weight * (common + the effects of the series' groups)}. NaN throughout if nothing has weight. */
    static GroupEffects fit(GroupIndex index, double[] errors, double[] weights) {
        double common = sumOf(errors) / sumOf(weights);
        double[] residuals = new double[errors.length];
        double[] squaredWeights = new double[errors.length];
        for (int series = 0; series < errors.length; series++) {
            residuals[series] = errors[series] - weights[series] * common;
            squaredWeights[series] = weights[series] * weights[series];
        }
        double[] totals = index.sumsByGroup(weights);
        double[] squares = index.sumsByGroup(squaredWeights);
        double[] effects = new double[totals.length];
        for (int round = 0; round < (index.byGrouping().size() > 1 ? ROUNDS : 1); round++) {
            index.byGrouping().forEach(groupOf -> refit(groupOf, weights, totals, squares, residuals, effects));
        }
        Arrays.setAll(effects, group -> totals[group] > 0 ? effects[group] : Double.NaN);
        return new GroupEffects(Double.isFinite(common) ? common : Double.NaN, effects);
    }

    static double sumOf(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Fits one grouping's effects to what the others leave. */
    private static void refit(
            int[] groupOf, double[] weights, double[] totals, double[] squares, double[] residuals, double[] effects) {
        double[] sums = new double[effects.length];
        for (int series = 0; series < residuals.length; series++) {
            if (groupOf[series] != GroupIndex.NO_GROUP) {
                residuals[series] += weights[series] * effects[groupOf[series]];
                sums[groupOf[series]] += residuals[series];
            }
        }
        for (int series = 0; series < residuals.length; series++) {
            int group = groupOf[series];
            if (group != GroupIndex.NO_GROUP && totals[group] > 0) {
                // Kish's effective size, total^2 / squares, takes the place of the count.
                effects[group] = sums[group] / (totals[group] + HALF_EFFECT_SERIES * squares[group] / totals[group]);
                residuals[series] -= weights[series] * effects[group];
            }
        }
    }
}
