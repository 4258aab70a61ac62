package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import faircast.core.panel.Levels;

/** The pinball loss: {@code level * miss + max(0, -miss)}, where miss is the outcome less the quantile. */
public final class PinballLoss {
    private final Tensor levels;

    public PinballLoss(Levels levels) {
        this.levels = new Tensor(levels.count());
        for (int level = 0; level < levels.count(); level++) {
            this.levels.values()[level] = (float) levels.at(level);
        }
    }

    /**
     * The weighted mean over samples, horizons and levels.
     *
     * @param quantiles {@code [sample, horizon, level]}
     * @param outcomes {@code [sample, horizon, 1]}
     * @param weights {@code [sample, horizon, 1]}; 0 where the outcome is missing
     */
    public NDArray mean(ForwardPass pass, NDArray quantiles, NDArray outcomes, NDArray weights) {
        NDArray over = quantiles.sub(outcomes);
        return Activation.relu(over).sub(over.mul(pass.of(levels))).mul(weights).mean();
    }
}
