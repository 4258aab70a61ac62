package faircast.models.objective;

import java.util.stream.IntStream;

/**
 * The sufficiency penalty of Shah et al., "Selective Regression Under Fairness Criteria" (2022): given the forecast,
 * knowing the group should not help. Each group has a predictor of its own, which shifts each quantile, and
 *
 * <pre>
 * penalty = loss with a random sample's group's predictor - loss with the own group's
 * </pre>
 *
 * <p>The paper's predictors sit on a hidden layer. These sit on the quantiles, so that any network will do.
 */
final class SufficiencyPenalty implements LossTerm {
    private static final double LEARNING_RATE = 0.05;

    private final double strength;
    /** By group, then level. */
    private final double[][] shifts;

    SufficiencyPenalty(double[][] shifts, double strength) {
        this.shifts = shifts;
        this.strength = strength;
    }

    @Override
    public void apply(BatchErrors errors) {
        int[] cells = IntStream.range(0, errors.cells())
                .filter(cell -> errors.hasOutcome(cell) && errors.seriesOf(cell).isGrouped())
                .toArray();
        int[] counts = new int[shifts.length];
        IntStream.of(cells).forEach(cell -> counts[errors.seriesOf(cell).group()]++);
        for (int level = 0; level < errors.levels.count(); level++) {
            double[] ownGradients = new double[shifts.length];
            for (int cell : cells) {
                int own = errors.seriesOf(cell).group();
                double ownGradient = gradient(errors, cell, level, own);
                double gradient = -ownGradient;
                for (int group = 0; group < shifts.length; group++) {
                    gradient += gradient(errors, cell, level, group) * counts[group] / cells.length;
                }
                errors.gradients[cell * errors.levels.count() + level] +=
                        (float) (strength * gradient / cells.length / errors.levels.count());
                ownGradients[own] += ownGradient / counts[own];
            }
            for (int group = 0; group < shifts.length; group++) {
                shifts[group][level] -= LEARNING_RATE * ownGradients[group];
            }
        }
    }

    /** The derivative of the pinball loss of a quantile, as one group's predictor shifts it. */
    private double gradient(BatchErrors errors, int cell, int level, int group) {
        double shifted = errors.quantiles[cell * errors.levels.count() + level] + shifts[group][level];
        return (shifted > errors.outcomes[cell] ? 1 : 0) - errors.levels.at(level);
    }
}
