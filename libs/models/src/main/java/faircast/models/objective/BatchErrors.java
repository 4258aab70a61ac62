package faircast.models.objective;

import faircast.core.panel.Levels;

/**
 * One batch's forecasts beside its outcomes, on the network's scale. A cell is one sample at one horizon. A {@link
 * LossTerm} acts by changing the weights or the gradients.
 */
final class BatchErrors {
    final SampleSeries[] series;
    final int horizon;
    final Levels levels;
    /** By cell, then level. */
    final float[] quantiles;
    /** By cell. */
    final float[] outcomes;
    /** By cell: the pinball loss in the data's own units, per capita; NaN where that is not known. */
    final double[] losses;
    /** By cell: what its pinball loss is multiplied by; 0 where the outcome is missing. */
    final float[] weights;
    /** By cell, then level: the derivative of the penalties by each quantile. */
    final float[] gradients;

    BatchErrors(int samples, int horizon, Levels levels) {
        int cells = samples * horizon;
        this.series = new SampleSeries[samples];
        this.horizon = horizon;
        this.levels = levels;
        this.quantiles = new float[cells * levels.count()];
        this.outcomes = new float[cells];
        this.losses = new double[cells];
        this.weights = new float[cells];
        this.gradients = new float[cells * levels.count()];
    }

    int cells() {
        return outcomes.length;
    }

    SampleSeries seriesOf(int cell) {
        return series[cell / horizon];
    }

    boolean hasOutcome(int cell) {
        return weights[cell] > 0;
    }

    /** Where a cell's median is among the quantiles and the gradients. */
    int medianAt(int cell) {
        return cell * levels.count() + levels.median();
    }

    /** Multiplies the weight of each of a sample's cells. */
    void weigh(int sample, double factor) {
        for (int cell = sample * horizon; cell < (sample + 1) * horizon; cell++) {
            weights[cell] *= (float) factor;
        }
    }
}
