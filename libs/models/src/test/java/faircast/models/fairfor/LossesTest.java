package faircast.models.fairfor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import faircast.models.torch.Torch;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each case has four series that are present, and a fifth with extreme values that is masked. */
class LossesTest {
    private static final Offset<Float> CLOSE = within(1e-3f);
    private static final float ROOT_HALF = (float) Math.sqrt(0.5);

    private final NDManager manager = Torch.newManager();
    private final MaskedMean mask =
            MaskedMean.of(manager.create(new float[] {1, 1, 1, 1, 0}).reshape(5, 1, 1));
    /** The first two series are one group, and the next two another. */
    private final NDArray indicator = rows(ROOT_HALF, 0, ROOT_HALF, 0, 0, ROOT_HALF, 0, ROOT_HALF, 0, 0);

    @AfterEach
    void free() {
        manager.close();
    }

    private NDArray rows(float... cells) {
        return manager.create(cells).reshape(5, 2);
    }

    @Test
    void theClusteringLossIsTheShareOfScatterWithinTheGroups() {
        // Squares about the groups' means (2, 0) and (6, 1): 2 + 2 + 2. About the whole's, (4, 0.5): 20 + 3.
        NDArray projected = rows(1, 0, 3, 0, 5, 0, 7, 2, 99, -99);
        assertThat(Losses.clustering(projected, indicator, mask).getFloat()).isCloseTo(6f / 23, CLOSE);
    }

    @Test
    void theAssignmentLossIsZeroOnlyForTheIndicatorsOwnGroups() {
        assertThat(Losses.assignment(rows(0, 1, 0, 1, 1, 0, 1, 0, 1, 0), indicator, mask)
                        .getFloat())
                .isCloseTo(0, CLOSE);
        // One group takes three series: |F'c|^2 / sum(c) is (2 + 0.5) / 3 for it, and 0.5 / 1 for the other.
        assertThat(Losses.assignment(rows(1, 0, 1, 0, 1, 0, 0, 1, 1, 0), indicator, mask)
                        .getFloat())
                .isCloseTo(1f / 3, CLOSE);
    }

    @Test
    void theOrthogonalityLossIsTheMeanAbsoluteCosine() {
        // The cosines are 0, -1, 24/25 and 3/5.
        NDArray raw = rows(1, 0, 1, 1, 3, 4, 2, 0, 9, 9);
        NDArray filtered = rows(0, 5, -2, -2, 4, 3, 3, 4, 9, 9);
        assertThat(Losses.orthogonality(raw, filtered, mask).getFloat()).isCloseTo(0.64f, CLOSE);
    }

    @Test
    void theAdversarialLossIsTwiceOneLessTheMeanCorrelation() {
        // The first columns' correlation is 0.8, and the second's is 0.
        NDArray one = rows(1, 1, 2, 1, 3, -1, 4, -1, 50, 50);
        NDArray other = rows(10, 7, 30, 3, 20, 7, 40, 3, -50, 0);
        assertThat(Losses.adversarial(one, other, mask).getFloat()).isCloseTo(1.2f, CLOSE);
    }

    @Test
    void theIndicatorIsTheTopSingularVectorsAndIsRefreshedEveryThirdBatch() {
        ClusterIndicator top = new ClusterIndicator(3, new NetworkSizes(2, 1, 1, 3));
        float[] present = {1, 1, 1};
        float[] first = top.update(new float[] {0, 3, 0, 0, 4, 0, 1, 0, 0}, present)
                .values()
                .clone();
        float[] sizes = new float[first.length];
        for (int cell = 0; cell < first.length; cell++) {
            sizes[cell] = Math.abs(first[cell]);
        }
        assertThat(sizes).containsExactly(new float[] {0.6f, 0, 0.8f, 0, 0, 1}, CLOSE);
        float[] later = {9, 0, 0, 0, 0, 0, 0, 0, 5};
        assertThat(top.update(later, present).values()).isEqualTo(first);
        assertThat(top.update(later, present).values()).isEqualTo(first);
        assertThat(top.update(later, present).values()).isNotEqualTo(first);
    }
}
