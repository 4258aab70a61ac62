package faircast.backtest.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.simulation.Enrollment;
import faircast.core.simulation.Scenario;
import faircast.models.topdown.FairAggregation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SweeperTest {
    private static final List<String> IDS = List.of("a", "b", "c");
    private static final Dataset SIMULATED = Enrollment.simulate(Scenario.of(40, 14, 2));

    @Test
    void thePapersMeasuresOnACaseSmallEnoughToFollow() {
        // Every model forecasts 100, 100 and 200. Group x is a and b, with 30% women; group y is c, with 80%.
        Sweep sweep = sweep(small(new double[] {20, 40, 160}, 125, 125, 100));
        Figures standard = sweep.standard();

        assertThat(standard.totalMape()).isCloseTo(50 / 350.0, within(1e-9));
        assertThat(standard.aggregateMape()).isCloseTo((0.2 + 1) / 2, within(1e-9));
        assertThat(standard.bottomWmape()).isCloseTo((0.2 + 0.2 + 1) / 3, within(1e-9));
        assertThat(standard.disparity()).isCloseTo(0.5, within(1e-9));
        assertThat(standard.disparityWithin()).isCloseTo(0.2, within(1e-9));
        assertThat(standard.aggregateMapeGap()).isCloseTo(0.8, within(1e-9));
        assertThat(standard.bottomWmapeGap()).isCloseTo((0 + 0.8 + 0.8) / 3, within(1e-9));
        assertThat(sweep.seriesDisparity()).isCloseTo((0.2 + 0.6 + 0.4) / 3, within(1e-9));
        assertThat(sweep.holt().aggregateMape()).isNaN();
    }

    @Test
    void aMissingOutcomeIsNoDropInItsAggregate() {
        Figures standard =
                sweep(small(new double[] {20, 40, 160}, 100, Double.NaN, 200)).standard();

        assertThat(standard.totalMape()).isZero();
        assertThat(standard.aggregateMape()).isZero();
    }

    @Test
    void moreWomenThanStudentsIsNamed() {
        assertThat(sweep(small(new double[] {20, 140, 160}, 1, 1, 1)).notes())
                .anyMatch(note -> note.startsWith("The series \"b\" has more women than its whole value"));
    }

    @Test
    void anAttributeWithNoValuesIsRefused() {
        assertThatThrownBy(() -> sweep(small(new double[] {Double.NaN, Double.NaN, Double.NaN}, 1, 1, 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("check hierarchy.attribute");
    }

    @Test
    void twoYearsAreTooFewAndTheMessageSaysSo() {
        assertThatThrownBy(() -> sweep(SIMULATED.between(2023, 2024)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("takes three steps");
    }

    @Test
    void theRunsOfMuMeetAndEachEndGivesItsGrouping() {
        Sweep sweep = sweep(SIMULATED);
        FairAggregation aggregation = new FairAggregation(sweep.past());
        int next = 0;
        for (Sweep.Fair fair : sweep.fair()) {
            int last = fair.muTo().orElse(MuSearch.MAX_MU);
            assertThat(fair.muFrom()).isEqualTo(next);
            assertThat(aggregation.cluster(last, 15).groups())
                    .isEqualTo(fair.tree().groups());
            next = last + 1;
        }
        assertThat(sweep.lastOrigin()).isEqualTo(2021);
        assertThat(sweep.fair().get(sweep.fair().size() - 1).figures().disparity())
                .isGreaterThan(2 * sweep.fair().get(0).figures().disparity());
    }

    @Test
    void laterYearsDoNotChangeTheGroupings() {
        Dataset disturbed = Enrollment.simulate(Scenario.of(40, 14, 2).disturbing("group-b", 11, 13));

        assertThat(SweepTables.groupings(sweep(disturbed))).isEqualTo(SweepTables.groupings(sweep(SIMULATED)));
    }

    @Test
    void theSearchPinsChangesAndSaysWhenItCannot() {
        MuSearch<Boolean> search = MuSearch.run(mu -> mu == 77 || mu >= 63_577, Object::equals, 4_000, Progress.SILENT);

        assertThat(search.changes().keySet()).containsExactly(0, 77, 78, 63_577);
        assertThat(search.exact()).isTrue();
        assertThat(MuSearch.run(mu -> mu, Object::equals, 100, Progress.SILENT).exact())
                .isFalse();
    }

    private static Sweep sweep(Dataset data) {
        return Sweeper.sweep(data, Optional.empty(), Optional.empty(), Progress.SILENT);
    }

    private static Dataset small(double[] women, double... outcomes) {
        Panel panel = Panel.of("name=small", "step=1y", "horizon=1", "hierarchy.by=race", "hierarchy.attribute=women");
        Catalog catalog = Catalog.of(IDS.stream()
                .map(id -> new Catalog.Entry(id, Map.of("race", id.equals("c") ? "y" : "x"), List.of()))
                .toList());
        double[] steady = {100, 100, 200};
        List<Frame> frames = List.of(
                new Frame(2001, IDS, steady),
                new Frame(2002, IDS, steady, Map.of("women", women)),
                new Frame(2003, IDS, outcomes));
        return new Dataset(panel, catalog, IDS, frames);
    }
}
