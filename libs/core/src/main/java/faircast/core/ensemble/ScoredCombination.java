package faircast.core.ensemble;

import faircast.core.numeric.Signs;
import faircast.core.panel.Levels;

/** One step's combined forecasts beside their outcomes, which give each member's loss and regret. */
final class ScoredCombination {
    private final Levels levels;
    private final float[] combined;
    /** By series; NaN unless it has both a combined forecast and an outcome. */
    private final float[] outcomes;
    /** By series and level: the slope of the loss in that quantile. */
    private final double[] slopes;

    private int count;

    /** @param usualLosses by series; NaN for one that has no long record */
    ScoredCombination(Levels levels, float[] combined, double[] values, double[] usualLosses) {
        this.levels = levels;
        this.combined = combined;
        this.outcomes = new float[combined.length / levels.count()];
        this.slopes = new double[combined.length];
        for (int series = 0; series < outcomes.length; series++) {
            boolean isScored = !Double.isNaN(values[series]) && !Float.isNaN(combined[series * levels.count()]);
            outcomes[series] = isScored ? (float) values[series] : Float.NaN;
            if (isScored) {
                count++;
                setSlopes(series * levels.count(), outcomes[series], usualLosses[series]);
            }
        }
    }

    /**
     * Dividing by the square root of its size lets a large series count for more without drowning out the rest. A long
     * record gives the size. A step's own would make rush hours count for less than nights, which over many days
     * turns the weights to a member that is good only at night.
     */
    private void setSlopes(int from, float outcome, double usualLoss) {
        double width = (double) combined[from + levels.count() - 1] - combined[from];
        double size = usualLoss > 0 ? usualLoss : width + levels.pinballLoss(combined, from, outcome);
        double perSize = size > 0 ? 1 / Math.sqrt(size) : 0;
        for (int level = 0; level < levels.count(); level++) {
            float quantile = combined[from + level];
            slopes[from + level] =
                    outcome == quantile ? 0 : (Signs.isBelow(outcome, quantile) - levels.at(level)) * perSize;
        }
    }

    /** How many series can be scored. */
    int count() {
        return count;
    }

    /** A model's pinball loss by series, which is NaN where it gave no forecast. */
    double[] losses(float[] row) {
        double[] losses = new double[outcomes.length];
        for (int series = 0; series < losses.length; series++) {
            losses[series] =
                    row.length == 0 ? Double.NaN : levels.pinballLoss(row, series * levels.count(), outcomes[series]);
        }
        return losses;
    }

    /** By series: how fast the loss would fall if the combined forecast moved toward a member's. */
    double[] regrets(float[] row) {
        double[] regrets = new double[outcomes.length];
        for (int series = 0; series < regrets.length; series++) {
            double regret = 0;
            for (int at = series * levels.count(); at < (series + 1) * levels.count(); at++) {
                regret += slopes[at] * ((double) combined[at] - row[at]);
            }
            regrets[series] = Double.isNaN(regret) ? 0 : regret;
        }
        return regrets;
    }
}
