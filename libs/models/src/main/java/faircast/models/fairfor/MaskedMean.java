package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import faircast.models.torch.Scalars;

/**
 * Means over a batch that leave out the series with no recent value. Samples are in order of series, then frame.
 *
 * @param present {@code [series, frame, 1]}: 1 or 0
 * @param weights the same, divided by each frame's count
 */
record MaskedMean(NDArray present, NDArray weights) {
    private static final int[] SERIES_AXIS = {0};
    private static final float MIN_VARIANCE = 1e-4f;

    static MaskedMean of(NDArray present) {
        return new MaskedMean(
                present, present.div(present.sum(SERIES_AXIS, true).maximum(Scalars.constantLike(present, 1))));
    }

    long series() {
        return present.size(0);
    }

    long frames() {
        return present.size(1);
    }

    /** The mean of {@code [sample, width]} over its samples, summed over its width. */
    NDArray mean(NDArray values) {
        return Scalars.times(byFrame(values).mul(weights).sum(), 1.0 / frames());
    }

    /** {@code [sample, width]}, with absent series at 0. */
    NDArray masked(NDArray values) {
        return byFrame(values).mul(present).reshape(values.getShape());
    }

    /** {@code [sample, width]}, less each frame's mean. */
    NDArray centred(NDArray values) {
        NDArray split = byFrame(values);
        return split.sub(split.mul(weights).sum(SERIES_AXIS, true)).reshape(values.getShape());
    }

    /** {@code [sample, width]}, with each column of each frame at a mean of 0 and a variance of 1. */
    NDArray standardised(NDArray values) {
        NDArray centred = byFrame(centred(values));
        NDArray variance = centred.mul(centred).mul(weights).sum(SERIES_AXIS, true);
        return centred.mul(Scalars.constantLike(variance, 1)
                        .div(Scalars.plus(variance, MIN_VARIANCE).sqrt()))
                .reshape(values.getShape());
    }

    private NDArray byFrame(NDArray values) {
        return values.reshape(series(), frames(), -1);
    }
}
