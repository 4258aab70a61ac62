package faircast.fairness.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.engine.Due;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.AuditFixtures;
import faircast.fairness.scores.SeriesScores;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Several groupings, the bias of means, and the two parts of a gap. */
class GroupingsReportTest {
    private static final List<String> IDS = List.of("a0", "a1", "b0", "b1");
    private static final Catalog CATALOG = Catalog.of(IDS.stream()
            .map(id -> new Catalog.Entry(
                    id, Map.of("kind", id.substring(0, 1), "people", id.endsWith("0") ? "1000" : "9000"), List.of()))
            .toList());

    /** Every outcome is 100. Each forecast is a point, with a mean of its own. */
    private static StepScores scores(float[] medians, float[] lastValues, float[] means) {
        float[] quantiles = new float[3 * IDS.size()];
        IntStream.range(0, quantiles.length).forEach(i -> quantiles[i] = medians[i / 3]);
        return AuditFixtures.scores("0", 0, IDS, id -> 100, new Due(1, quantiles, lastValues, means));
    }

    private static Report report(Panel panel, Catalog catalog, StepScores scores) {
        Totals totals = new Totals();
        totals.add(StepScores.fromBytes(scores.toBytes()));
        return new Reporter(panel, catalog, Totals.fromBytes(totals.toBytes()), new DeclaredGroups(panel, catalog))
                .report(0, 0, 2);
    }

    private static StepScores example() {
        return scores(new float[] {99, 99, 94, 94}, new float[] {98, 98, 94, 94}, new float[] {101, 101, 70, 90});
    }

    @Test
    void aGapIsTheLastValuesTimesTheModelsOwn() {
        GroupFigures b =
                report(AuditFixtures.panel(), CATALOG, example()).group("b").orElseThrow();

        assertThat(b.aer().value().orNaN()).isCloseTo(6, within(1e-6));
        assertThat(b.hardness().value().orNaN()).isCloseTo(3, within(1e-6));
        assertThat(b.modelPart().value().orNaN()).isCloseTo(2, within(1e-6));
    }

    @Test
    void totalBiasAddsUpTheMeansEvenWhenLossesArePerHead() {
        Report report = report(AuditFixtures.panel("population=people"), CATALOG, example());

        GroupFigures b = report.group("b").orElseThrow();
        assertThat(b.relativeBias().orNaN()).isCloseTo(-0.06, within(1e-6));
        assertThat(b.relativeMeanBias().orNaN()).isCloseTo(-0.28, within(1e-6));
        assertThat(b.totalBias().value().orNaN()).isCloseTo(-0.2, within(1e-6));
        assertThat(b.biasGap().value().orNaN()).isCloseTo(-0.21, within(1e-6));
        assertThat(report.overall().meanBias().orNaN()).isCloseTo(-9.5, within(1e-6));
    }

    @Test
    void scoresThatWereStoredWithoutMeansGiveNoBiasOfMeans() {
        StepScores now = example();
        SeriesScores old = new SeriesScores(now.series().ids(), now.series().cells());
        StepScores stored = new StepScores("p", "0", 0, now.part(), now.levels(), now.horizons(), old, now.missed());

        GroupFigures b =
                report(AuditFixtures.panel(), CATALOG, stored).group("b").orElseThrow();

        assertThat(b.totalBias().value().reason()).isEqualTo("some of the forecasts had no mean");
        assertThat(b.relativeBias().isPresent()).isTrue();
    }

    @Test
    void namedGroupingsHaveTheirOwnFiguresAndLeaveThePrimaryOnesAsTheyWere() {
        Panel panel = AuditFixtures.panel(
                "groupings.size.by=people",
                "groupings.size.cuts=5000",
                "groupings.size.reference=under 5000",
                "groupings.both.cross=[groups, size]");

        Report report = report(panel, CATALOG, example());

        assertThat(report.groups())
                .isEqualTo(report(AuditFixtures.panel(), CATALOG, example()).groups());
        assertThat(report.allGroupings()).extracting(GroupingFigures::name).containsExactly("groups", "both", "size");
        assertThat(report.groupings().get(0).groups()).hasSize(4);
        GroupingFigures size = report.groupings().get(1);
        assertThat(size.grouping().basis()).isEqualTo(Grouping.Basis.BANDS);
        assertThat(size.group("5000 or more").orElseThrow().biasGap().value().orNaN())
                .isCloseTo(0.1, within(1e-6));
    }

    @Test
    void groupingsShareTheRoomInAReportAndItSaysWhatWasLeftOut() {
        List<String> ids = AuditFixtures.ids("a", 700);
        Catalog catalog = Catalog.of(ids.stream()
                .map(id -> new Catalog.Entry(
                        id, Map.of("kind", "a", "own", id, "last", id.substring(id.length() - 1)), List.of()))
                .toList());
        Panel panel = AuditFixtures.panel("groupings.own.by=own", "groupings.last.by=last");

        Report report = report(panel, catalog, AuditFixtures.noisy("0", 0, ids, id -> 1));

        assertThat(report.allGroupings()).extracting(one -> one.groups().size()).containsExactly(1, 10, 609);
        assertThat(report.notes()).contains("Of 700 groups by own, the largest 609 are listed and judged.");

        String leftOut = ids.stream()
                .filter(id -> report.groupings().get(1).group(id).isEmpty())
                .findFirst()
                .orElseThrow();
        Panel referring = Panel.of(panel.settings().with("groupings.own.reference", leftOut));
        assertThat(report(referring, catalog, AuditFixtures.noisy("0", 0, ids, id -> 1))
                        .groupings()
                        .get(1)
                        .group(leftOut))
                .isPresent();
    }
}
