package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import faircast.models.torch.Scalars;

/**
 * FairFor's losses beside the forecast's. Representations are {@code [sample, width]}; F is {@code [series, group]}.
 */
final class Losses {
    private static final float EPSILON = 1e-8f;
    private static final int[] AXIS_0 = {0};
    private static final int[] AXIS_1 = {1};

    private Losses() {}

    /** The spectral relaxation of k-means (equation 10) over its first term: {@code 1 - tr(F' Z Z' F) / tr(Z Z')}. */
    static NDArray clustering(NDArray projected, NDArray indicator, MaskedMean mask) {
        // Uncentred, a large bias would put any Z in the span of F.
        NDArray bySeries = mask.masked(mask.centred(projected)).reshape(mask.series(), -1);
        NDArray total = bySeries.square().sum();
        return total.sub(indicator.transpose().matMul(bySeries).square().sum()).div(Scalars.plus(total, EPSILON));
    }

    /**
     * K-means on the rows of F, with C as the assignment: {@code 1 - mean over groups of |F' c|^2 / sum(c)}. It is 0
     * when C splits the series cleanly into the groups that F spans.
     */
    static NDArray assignment(NDArray groups, NDArray indicator, MaskedMean mask) {
        NDArray bySeries = mask.masked(groups).reshape(mask.series(), -1); // [series, frame and group]
        NDArray explained = indicator.transpose().matMul(bySeries).square().sum(AXIS_0);
        return Scalars.plus(
                explained
                        .div(Scalars.plus(bySeries.sum(AXIS_0), EPSILON))
                        .mean()
                        .neg(),
                1);
    }

    /** The mean absolute cosine between the two representations (equation 13). */
    static NDArray orthogonality(NDArray raw, NDArray filtered, MaskedMean mask) {
        NDArray squares = raw.square().sum(AXIS_1).mul(filtered.square().sum(AXIS_1));
        return mask.mean(raw.mul(filtered)
                .sum(AXIS_1)
                .abs()
                .div(Scalars.plus(squares, EPSILON).sqrt()));
    }

    /**
     * The mean squared distance between the mappers' standardised outputs (equation 12), per column: 0 when they
     * agree, and 2 when they are unrelated.
     */
    static NDArray adversarial(NDArray mappedFiltered, NDArray mappedGroups, MaskedMean mask) {
        NDArray gap = mask.standardised(mappedFiltered).sub(mask.standardised(mappedGroups));
        return Scalars.times(mask.mean(gap.square()), 1.0 / gap.size(1));
    }
}
