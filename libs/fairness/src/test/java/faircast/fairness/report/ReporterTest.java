package faircast.fairness.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.AuditFixtures;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReporterTest {
    private static final List<String> FOUR = List.of("a0", "a1", "b0", "b1");

    @Test
    void accuracyAndBothVariancesMatchAWorkedExample() {
        // The medians are 0 and the intervals run from -2 to 2. The outcomes are 1 and -3, then 0 and 4.
        List<String> ids = List.of("a0", "a1");
        Due due = AuditFixtures.due(1, ids, id -> 2);
        Report report = report(
                AuditFixtures.panel(),
                AuditFixtures.catalog(ids),
                AuditFixtures.scores("0", 0, ids, id -> id.equals("a0") ? 1 : -3, due),
                AuditFixtures.scores("0", 1, ids, id -> id.equals("a0") ? 0 : 4, due));

        Accuracy overall = report.overall();
        assertClose(overall.mae(), 2);
        assertClose(overall.rmse(), Math.sqrt(6.5));
        assertClose(overall.mape(), 1);
        assertClose(overall.wis(), 2 * (0.9 + 2.9 + 0.4 + 4.4) / 12);
        assertClose(overall.bias(), -0.5);
        assertClose(overall.coverage80(), 0.5);
        assertClose(report.evenness().seriesVariance(), 2.25);
        assertClose(report.evenness().pooledVariance(), 2.5);
        assertClose(report.evenness().worstTenthMae(), 3.5);
        assertThat(report.evenness().worstServed())
                .extracting(SeriesFigures::series)
                .containsExactly("a1", "a0");
    }

    @Test
    void distancesMatchTheDemOptsTables() {
        Map<String, Double> losses = Map.of("a0", 0.482, "b0", 0.600, "h0", 2.784, "w0", 2.546);
        List<String> ids = List.copyOf(losses.keySet());
        // With intervals of no width the loss is half the outcome. Each series has 2,000 people, so per 1,000 it is a
        // quarter.
        Report report = report(
                AuditFixtures.panel("groups.reference=w", "population=people"),
                AuditFixtures.catalog(ids),
                AuditFixtures.scores("0", 0, ids, id -> 4 * losses.get(id), AuditFixtures.due(1, ids, id -> 0)));

        assertClose(report.group("w").orElseThrow().loss(), 2.546);
        assertThat(report.groups())
                .extracting(group -> Math.round(1_000 * group.distance().value().orNaN()))
                .containsExactly(811L, 764L, 93L, 0L);
    }

    @Test
    void theRegressionOnSharesAndHorizonMatchesOrdinaryLeastSquares() {
        List<Regression.Term> terms = regression("[x]");

        assertClose(terms.get(0).coefficient(), 0.169880);
        assertClose(terms.get(1).coefficient(), 0.633735);
        assertClose(terms.get(1).p(), 0.000178);
        assertClose(terms.get(2).coefficient(), 0.041807);
        assertClose(terms.get(2).p(), 0.032651);
    }

    @Test
    void ofSharesThatAddUpToOneTheReferencesIsLeftOut() {
        List<Regression.Term> terms = regression("[rest, x]");

        assertThat(terms).extracting(Regression.Term::name).containsExactly("intercept", "x", "rest", "horizon");
        assertClose(terms.get(1).coefficient(), 0.633735);
        assertThat(terms.get(2).coefficient().reason()).contains("follows from");
    }

    @Test
    void zeroErrorsLeaveReasons() {
        Report report = report(AuditFixtures.panel(), AuditFixtures.catalog(FOUR), exact(id -> 0));

        assertClose(report.overall().mae(), 0);
        assertThat(report.overall().mape().reason()).isEqualTo("every outcome is zero");
        assertThat(report.overall().skill().reason()).contains("last value had no error");
        assertThat(report.hardParity().p().reason()).contains("do not vary");
        assertThat(report.evenness().relativeSpread().reason()).contains("no series has any error");
    }

    @Test
    void aReferenceWithNoErrorGivesNoRatio() {
        Report report =
                report(AuditFixtures.panel(), AuditFixtures.catalog(FOUR), exact(id -> id.startsWith("a") ? 0 : 2));

        assertClose(report.group("b").orElseThrow().loss(), 1);
        assertThat(report.group("b").orElseThrow().aer().value().reason())
                .isEqualTo("the reference group has no error");
    }

    @Test
    void oneGroupAndSeriesWithNoAttributesAreNoted() {
        Report report = report(
                AuditFixtures.panel("population=people"), AuditFixtures.catalog(List.of("a0", "a1")), exact(id -> 2));

        assertThat(report.series()).isEqualTo(4);
        assertThat(report.groups())
                .extracting(GroupFigures::name, GroupFigures::judged)
                .containsExactly(tuple("a", false));
        assertThat(report.hardParity().f().reason()).contains("two groups");
        assertThat(String.join(" ", report.notes()))
                .contains("2 series, such as b0, have no group", "have no population", "only one group");
    }

    @Test
    void withNoPopulationAtAllLossesAreNotPerHead() {
        Report report =
                report(AuditFixtures.panel("population=residents"), AuditFixtures.catalog(FOUR), exact(id -> 2));

        assertThat(report.grouping().perHead()).isFalse();
        assertClose(report.group("b").orElseThrow().loss(), 1);
        assertThat(report.notes()).anyMatch(note -> note.contains("residents"));
    }

    @Test
    void anEmptyWindowSaysSo() {
        Report report = report(AuditFixtures.panel(), AuditFixtures.catalog(FOUR), exact(id -> Double.NaN));

        assertThat(report.overall().wis().reason()).isEqualTo("no forecast met an outcome");
        assertThat(report.notes()).hasSize(1);
        assertThat(report.toString()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void theLargestValuesDoNotOverflow() {
        Report report = report(
                AuditFixtures.panel(), AuditFixtures.catalog(FOUR), exact(id -> id.endsWith("0") ? 1e30 : 1e-40));

        assertThat(report.overall().rmse().orNaN()).isCloseTo(1e30 / Math.sqrt(2), withinPercentage(1e-4));
        assertThat(report.toString()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void levelsWithoutAnEightyPercentIntervalAreJudgedOnTheNearest() {
        Panel panel = AuditFixtures.panel("quantiles=[0.05, 0.5, 0.95]");
        Outcomes outcomes = new Outcomes(
                0, FOUR, new double[] {0, 5, 0, 0}, panel.levels(), List.of(AuditFixtures.due(1, FOUR, id -> 1)));
        Report report = report(panel, AuditFixtures.catalog(FOUR), StepScores.of(panel, "0", outcomes));

        assertThat(report.overall().coverage80().isPresent()).isFalse();
        assertThat(report.overall().coverage()).containsExactly(new Accuracy.Coverage(0.9, 0.75));
        assertClose(report.group("a").orElseThrow().coverage().value(), 0.5);
    }

    @Test
    void learnedGroupsRecoverPlantedSizesAndVolatilities() {
        List<String> ids = Stream.of("ls", "lv", "hs", "hv")
                .flatMap(kind -> AuditFixtures.ids(kind, 15).stream())
                .toList();
        ToDoubleFunction<String> level = id -> id.startsWith("l") ? 10 : 1_000;
        float[] lastValues = new float[ids.size()];
        IntStream.range(0, ids.size()).forEach(i -> lastValues[i] = (float) level.applyAsDouble(ids.get(i)));
        Totals totals = new Totals();
        LongStream.range(0, 20)
                .forEach(step -> totals.add(AuditFixtures.scores(
                        "0",
                        step,
                        ids,
                        id -> level.applyAsDouble(id)
                                * (1 + (id.charAt(1) == 's' ? 0.01 : 0.2) * AuditFixtures.shock(id, step)),
                        new Due(1, new float[3 * ids.size()], lastValues))));

        LearnedGroups groups = LearnedGroups.from(totals, 10);

        assertThat(groups.sizes())
                .isEqualTo(Map.of("low-steady", 15, "low-volatile", 15, "high-steady", 15, "high-volatile", 15));
        assertThat(groups.groupOf("hv3")).contains("high-volatile");
    }

    private static List<Regression.Term> regression(String shares) {
        double[] losses = {.31, .52, .44, .78, .50, .83, .41, .75};
        double[] x = {.1, .4, .2, .7, .5, .9, .3, .6};
        List<Catalog.Entry> entries = new ArrayList<>();
        List<StepScores> scores = new ArrayList<>();
        for (int i = 0; i < x.length; i++) {
            List<String> id = List.of("s" + i);
            double outcome = 2 * losses[i];
            entries.add(new Catalog.Entry(id.get(0), Map.of("x", "" + x[i], "rest", "" + (1 - x[i])), List.of()));
            scores.add(
                    AuditFixtures.scores("0", 0, id, unused -> outcome, AuditFixtures.due(i % 4 + 1, id, unused -> 0)));
        }
        Panel panel = AuditFixtures.panel("groups=", "groups.shares=" + shares, "groups.reference=rest");
        return report(panel, Catalog.of(entries), scores.toArray(StepScores[]::new))
                .regression()
                .terms();
    }

    private static StepScores exact(ToDoubleFunction<String> outcome) {
        return AuditFixtures.scores("0", 0, FOUR, outcome, AuditFixtures.due(1, FOUR, id -> 0));
    }

    private static Report report(Panel panel, Catalog catalog, StepScores... steps) {
        Totals totals = new Totals();
        Stream.of(steps).forEach(totals::add);
        return new Reporter(panel, catalog, totals, new DeclaredGroups(panel, catalog)).report(0, 1, 10);
    }

    private static void assertClose(Figure figure, double expected) {
        assertThat(figure.orNaN()).isCloseTo(expected, within(1e-6));
    }
}
