package faircast.models.topdown;

import static faircast.models.Yearly.frames;
import static faircast.models.Yearly.panel;
import static faircast.models.Yearly.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Catalog;
import faircast.core.simulation.Enrollment;
import faircast.core.simulation.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FairAggregationTest {
    @Test
    void theDistanceIsStsOfStandardisedSeriesPlusMuTimesDisparity() {
        // Standardised, the first two are (-1, 1) and (1, -1), whatever their sizes; a constant one is (0, 0).
        FairAggregation aggregation =
                new FairAggregation(filled(values(5, 90, 2), values(10, 20), values(300, 100), values(4, 4)));

        assertThat(aggregation.distance(0, 1, 0)).isEqualTo(4);
        assertThat(aggregation.distance(0, 2, 0)).isEqualTo(2);
        assertThat(aggregation.distance(0, 1, 10)).isCloseTo(4 + 10 * (0.9 - 0.25), within(1e-9));
    }

    @Test
    void muTurnsAGroupingByShapeIntoOneByShare() {
        FairAggregation aggregation = new FairAggregation(
                filled(values(10, 90, 12, 88), values(50, 100), values(70, 100), values(150, 100), values(170, 100)));

        assertThat(aggregation.cluster(0, 2).groups()).containsExactly(List.of(0, 1), List.of(2, 3));
        assertThat(aggregation.cluster(100, 2).groups()).containsExactly(List.of(0, 2), List.of(1, 3));
    }

    @Test
    void seriesThatAllTieAreSplitEvenly() {
        double[][] alike = Collections.nCopies(20, values(3, 3, 3)).toArray(double[][]::new);

        assertThat(new FairAggregation(filled(new double[20], alike))
                        .cluster(1, 5)
                        .groups())
                .hasSize(4)
                .allMatch(group -> group.size() == 5);
    }

    @Test
    void aShareStaysBetweenNoneAndAllOrIsUnknown() {
        FilledHistory filled =
                filled(values(30, -1, 0, Double.NaN), values(9, 10), values(9, 10), values(9, 0), values(9, 10));

        assertThat(filled.shareOf(List.of(0))).isEqualTo(1);
        assertThat(filled.shareOf(List.of(1))).isEqualTo(0);
        assertThat(filled.shareOf(List.of(2, 3))).isNaN();
        assertThat(new FairAggregation(filled).distance(0, 3, 1)).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 15", "7, 4", "1e12, 15"})
    void everySeriesIsInOneGroupWithinTheLimit(double mu, int maxSize) {
        Dataset data = Enrollment.simulate(Scenario.of(70, 12, 1));
        FilledHistory filled = new FilledHistory(KeptHistory.of(data.panel(), data.catalog(), data.frames()));
        List<List<Integer>> groups =
                new FairAggregation(filled).cluster(mu, maxSize).groups();

        assertThat(groups).allMatch(group -> group.size() <= maxSize);
        assertThat(groups.stream().flatMap(List::stream))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 70).boxed().toList());
    }

    /** With a count of women in the last year alone. */
    private static FilledHistory filled(double[] women, double[]... series) {
        List<Frame> frames = new ArrayList<>(frames(series));
        Frame last = frames.remove(frames.size() - 1);
        frames.add(new Frame(last.step(), last.series(), last.values(), Map.of("women", women)));
        return new FilledHistory(
                KeptHistory.of(panel("hierarchy.by=race", "hierarchy.attribute=women"), Catalog.EMPTY, frames));
    }
}
