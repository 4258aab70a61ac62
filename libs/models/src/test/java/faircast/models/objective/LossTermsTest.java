package faircast.models.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import faircast.core.InputException;
import faircast.core.panel.Catalog;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.panel.Training.Evenness;
import faircast.models.Simulated;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class LossTermsTest {
    private static final Offset<Float> CLOSE = within(1e-4f);
    private static final double[] SHARES = {0.1, 0.4, 0.2, 0.7, 0.5, 0.9};
    /** By sample, then horizon. */
    private static final double[] LOSSES = {0.31, 0.42, 0.52, 0.58, 0.44, 0.47, 0.78, 0.80, 0.50, 0.69, 0.83, 0.97};

    private static BatchErrors errors(int samples, int horizon, IntFunction<SampleSeries> series) {
        BatchErrors errors = new BatchErrors(samples, horizon, Levels.of(List.of(0.5)));
        Arrays.setAll(errors.series, series);
        Arrays.fill(errors.weights, 1);
        return errors;
    }

    private static float[] demOpts(double[] losses, IntFunction<List<Double>> shares) {
        BatchErrors errors = errors(6, 2, sample -> new SampleSeries("s" + sample, 0, shares.apply(sample), 1));
        System.arraycopy(losses, 0, errors.losses, 0, losses.length);
        new DemOpts(2, 1).apply(errors);
        return errors.weights;
    }

    private static float[] raisedBy(double beta) {
        float[] weights = new float[LOSSES.length];
        for (int cell = 0; cell < weights.length; cell++) {
            weights[cell] = (float) (1 + beta / Arrays.stream(LOSSES).average().orElseThrow() * SHARES[cell / 2]);
        }
        return weights;
    }

    /** The betas and p-values are NumPy's and SciPy's. */
    @Test
    void demOptsRaisesEachLossByItsSignificantSharesAlone() {
        double[] others = {0.3, 0.1, 0.5, 0.2, 0.1, 0.05};
        // The first share has beta 0.732398 (p 0.000002); the second has p 0.15.
        assertThat(demOpts(LOSSES, sample -> List.of(SHARES[sample], others[sample])))
                .containsExactly(raisedBy(0.732398), CLOSE);
    }

    @Test
    void demOptsLeavesOutTheLastOfSharesThatAddUpToOne() {
        assertThat(demOpts(LOSSES, sample -> List.of(SHARES[sample], 1 - SHARES[sample])))
                .containsExactly(raisedBy(0.666912), CLOSE);
    }

    @Test
    void demOptsChangesNothingWhereNoShareIsSignificant() {
        // The horizon is significant here, and carries no penalty.
        double[] unrelated = {0.5, 1.5, 0.3, 1.4, 0.4, 1.2, 0.6, 1.5, 0.4, 1.6, 0.3, 1.3};
        assertThat(demOpts(unrelated, sample -> List.of(SHARES[sample], 1 - SHARES[sample])))
                .containsOnly(1);
    }

    @Test
    void demOptsChangesNothingWhereSharesAreAllEqualOrThereIsNoLoss() {
        assertThat(demOpts(LOSSES, sample -> List.of(0.3, 0.6))).containsOnly(1);
        for (double loss : new double[] {0, Double.NaN}) {
            double[] losses = new double[LOSSES.length];
            Arrays.fill(losses, loss);
            assertThat(demOpts(losses, sample -> List.of(SHARES[sample], 0.0))).containsOnly(1);
        }
    }

    /** One sample of a group and two of the reference; then one with no group, and one with no outcome. */
    private static BatchErrors pairs() {
        int[] groups = {0, 1, 1, SampleSeries.UNGROUPED, 0};
        BatchErrors errors = errors(5, 1, sample -> new SampleSeries("s" + sample, groups[sample], List.of(), 1));
        System.arraycopy(new float[] {0, 0, 1, 0, 0}, 0, errors.outcomes, 0, 5);
        System.arraycopy(new float[] {0.5f, -0.5f, 2.5f, 9, 9}, 0, errors.quantiles, 0, 5);
        errors.weights[4] = 0;
        return errors;
    }

    @Test
    void theIndividualPenaltyPullsEachSimilarPairTogether() {
        // P = ((a - b)^2 + (a - c)^2 / e) / 2, with a - b = 1 and a - c = -2.
        BatchErrors errors = pairs();
        new CrossPairPenalty(CrossPairPenalty.Form.INDIVIDUAL, 2, 1).apply(errors);
        float far = (float) (2 / Math.E);
        assertThat(errors.gradients).containsExactly(new float[] {1 - far, -1, far, 0, 0}, CLOSE);
    }

    @Test
    void theGroupPenaltyLetsGapsCancel() {
        // P = m^2, with m = ((a - b) + (a - c) / e) / 2.
        BatchErrors errors = pairs();
        new CrossPairPenalty(CrossPairPenalty.Form.GROUP, 2, 1).apply(errors);
        float far = (float) (1 / Math.E);
        float mean = (1 - 2 * far) / 2;
        assertThat(errors.gradients).containsExactly(new float[] {mean * (1 + far), -mean, -mean * far, 0, 0}, CLOSE);
    }

    @Test
    void sufficiencyPushesOnlyWhereTheGroupsPredictorsDisagree() {
        // Shifted down by 1, the first group's median is too low, while the reference's predictor has it too high:
        // its slope is (-0.5 / 3 + 0.5 * 2 / 3) + 0.5, over three cells. Both predictors agree on the other two.
        BatchErrors errors = pairs();
        double[][] shifts = {{-1}, {0}};
        new SufficiencyPenalty(shifts, 1).apply(errors);
        assertThat(errors.gradients).containsExactly(new float[] {2f / 9, 0, 0, 0, 0}, CLOSE);
        assertThat(shifts[0][0]).isGreaterThan(-1);
        assertThat(shifts[1][0]).isZero();
    }

    private static float[] evened(Evenness settings) {
        BatchErrors errors = errors(5, 1, sample -> new SampleSeries("s" + sample, 0, List.of(), 1));
        System.arraycopy(new double[] {1, 2, 2, 2, 3}, 0, errors.losses, 0, 5);
        EvennessTerm evenness = new EvennessTerm(settings);
        evenness.apply(errors);
        assertThat(errors.weights).as("a batch's own losses").containsOnly(1);
        evenness.apply(errors);
        return errors.weights;
    }

    @Test
    void evennessWeighsSeriesByTheirEarlierLosses() {
        assertThat(evened(new Evenness(2, 0))).containsExactly(1, 1, 1, 1, 3);
        assertThat(evened(new Evenness(0, 0.5))).containsExactly(0.5f, 1, 1, 1, 1.5f);
        assertThat(evened(new Evenness(0, 5))).containsExactly(0.05f, 1, 1, 1, 6);
    }

    @Test
    void theReferenceComesLastAndASeriesWithoutPopulationHasNoLossPerCapita() {
        Panel panel = Simulated.panel("groups.shares=[a, b]", "groups.reference=a", "population=people");
        SeriesGroups groups = new SeriesGroups(
                panel,
                Catalog.of(List.of(
                        new Catalog.Entry("x", Map.of("a", "0.7", "b", "0.2", "people", "50"), List.of()),
                        new Catalog.Entry("y", Map.of("b", "0.9", "people", "0"), List.of()))));
        assertThat(groups.names()).containsExactly("b", "a");
        assertThat(groups.of("x")).isEqualTo(new SampleSeries("x", 1, List.of(0.2, 0.7), 50));
        assertThat(groups.of("y")).isEqualTo(new SampleSeries("y", 0, List.of(0.9, 0.0), Double.NaN));
        assertThat(groups.of("undeclared").isGrouped()).isFalse();
    }

    @Test
    void debiasingWithoutGroupsSaysWhatToAdd() {
        assertThatThrownBy(() -> Simulated.panel("training.debias=demopts"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("training.debias", "groups.by", "groups.shares");
    }
}
