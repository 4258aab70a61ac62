package faircast.fairness.slices;

import static faircast.fairness.AuditFixtures.shock;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.engine.Due;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.AuditFixtures;
import faircast.fairness.MemoryStore;
import faircast.fairness.report.Report;
import faircast.fairness.report.Slice;
import faircast.fairness.report.Slices;
import faircast.fairness.scores.StepScores;
import faircast.fairness.windows.PanelAudit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SlicesTest {
    private static final List<String> IDS = AuditFixtures.ids("c", 400);
    private static final List<String> STATES = List.of("Texas", "Ohio", "Utah", "Iowa");
    private static final Catalog CATALOG = Catalog.of(IntStream.range(0, IDS.size())
            .mapToObj(i -> new Catalog.Entry(
                    IDS.get(i),
                    Map.of("state", STATES.get(i % 4), "people", "" + 250 * (i + 1), "name", "County " + i),
                    List.of()))
            .toList());
    private static final Panel PANEL = AuditFixtures.panel(
            "groups.by=state", "population=people", "audit.noun=counties", "audit.window=10", "audit.every=5");
    private static final Predicate<String> SMALL_IN_TEXAS =
            id -> CATALOG.text(id, "state").orElseThrow().equals("Texas") && CATALOG.number(id, "people") < 40_000;

    /** Outcomes are normal about 10 times a series' population, and the last value is far off. */
    private static StepScores scores(long step, Predicate<String> slice, double shift, double width) {
        float[] quantiles = new float[3 * IDS.size()];
        for (int i = 0; i < quantiles.length; i++) {
            String id = IDS.get(i / 3);
            boolean isIn = slice.test(id);
            quantiles[i] = (float) (CATALOG.number(id, "people")
                    * (10 + (isIn ? shift : 0) + (i % 3 - 1) * 1.2816 * (isIn ? width : 1)));
        }
        return AuditFixtures.scores(
                "all",
                step,
                IDS,
                id -> CATALOG.number(id, "people") * (10 + shock(id, step)),
                new Due(1, quantiles, new float[IDS.size()]));
    }

    private static Slices ofPeriod(int steps, LongFunction<StepScores> scores) {
        Halves period = new Halves();
        LongStream.range(0, steps).mapToObj(scores).forEach(period::add);
        return new SliceFinder(PANEL, CATALOG).find(period);
    }

    @Test
    void forecastsThatRunLowAreFoundAndSaidInWords() {
        Slices slices = ofPeriod(32, step -> scores(step, SMALL_IN_TEXAS, -2, 1));

        assertThat(slices.confirmed())
                .extracting(Slice::measure)
                .containsExactlyInAnyOrder(Slice.Measure.SKILL, Slice.Measure.COVERAGE, Slice.Measure.LOW_BIAS);
        assertThat(slices.confirmed()).allSatisfy(slice -> {
            assertThat(slice.words()).isEqualTo("counties under 40,000 people in Texas");
            assertThat(slice.size()).isEqualTo(40);
            assertThat(slice.searched()).isEqualTo(new Slice.Steps(0, 15));
            assertThat(slice.confirmed()).isEqualTo(new Slice.Steps(16, 31));
        });
        assertThat(slices.confirmed())
                .filteredOn(slice -> slice.measure() == Slice.Measure.LOW_BIAS)
                .singleElement()
                .satisfies(slice -> {
                    assertThat(slice.value()).isCloseTo(-0.2, within(0.015));
                    assertThat(slice.finding()).matches("Their means add up to (19|2[01])% under their outcomes.*");
                });
    }

    @Test
    void aSliceOfOneAttributeIsNotGivenASecond() {
        Predicate<String> ohio = id -> CATALOG.text(id, "state").orElseThrow().equals("Ohio");

        assertThat(ofPeriod(32, step -> scores(step, ohio, 0, 0.4)).confirmed())
                .singleElement()
                .matches(slice -> slice.measure() == Slice.Measure.COVERAGE)
                .extracting(Slice::words)
                .isEqualTo("counties in Ohio");
    }

    @Test
    void troubleThatEndsBeforeTheUnseenStepsIsNotReported() {
        Slices slices = ofPeriod(32, step -> scores(step, SMALL_IN_TEXAS, step < 16 ? -2 : 0, 1));

        assertThat(slices.searched().orNaN()).isGreaterThan(100);
        assertThat(slices.confirmed()).isEmpty();
    }

    @Test
    void aLastingSliceIsFoundBehindALargerOneThatPasses() {
        Predicate<String> early =
                SMALL_IN_TEXAS.or(id -> CATALOG.text(id, "state").orElseThrow().equals("Ohio"));

        assertThat(ofPeriod(32, step -> scores(step, step < 16 ? early : SMALL_IN_TEXAS, 0, 0.4))
                        .confirmed())
                .extracting(Slice::words)
                .containsExactly("counties under 40,000 people in Texas");
    }

    @Test
    void namesOfGroupsAreNotCutIntoBandsAndFractionsAreNotNames() {
        Catalog roads = Catalog.of(IntStream.range(0, 90)
                .mapToObj(i -> new Catalog.Entry(
                        "r" + i, Map.of("kind", "" + 100 * (i % 3), "slope", "0." + i % 2), List.of()))
                .toList());

        assertThat(Dimension.allOf(roads, AttributeRoles.of(AuditFixtures.panel(), roads), 10))
                .flatExtracting(Dimension::ranges)
                .flatExtracting(Dimension.Range::conditions)
                .hasSize(5)
                .allMatch(condition ->
                        condition.value().isPresent() == condition.attribute().equals("kind"));
    }

    @Test
    void itSaysWhyThereWasNoSearch() {
        assertThat(ofPeriod(1, step -> scores(step, SMALL_IN_TEXAS, -2, 1)))
                .isEqualTo(Slices.none(SliceFinder.TOO_SOON));
        assertThat(new SliceFinder(PANEL, Catalog.EMPTY).find(new Halves()))
                .isEqualTo(Slices.none(SliceFinder.NO_ATTRIBUTES));
    }

    @Test
    void aWindowListsASliceFromTheFirstThatSharesNoStepWithItsSearchUntilItIsMendedThroughRestarts() {
        MemoryStore store = new MemoryStore();
        List<Report> reports = new ArrayList<>();
        for (long step = 0; step < 50; step++) {
            PanelAudit audit = new PanelAudit(PANEL, CATALOG, Set.of("all"), store, reports::add, alert -> {});
            audit.add(scores(step, SMALL_IN_TEXAS, step < 30 ? -2 : 0, 1), 0);
            audit.advanceWhile(() -> true);
        }

        assertThat(reports)
                .filteredOn(report -> !report.slices().confirmed().isEmpty())
                .allSatisfy(report -> assertThat(report.slices().confirmed())
                        .allMatch(slice -> slice.searched().last() < report.firstStep()))
                .extracting(Report::lastStep)
                .containsExactly(14L, 19L, 24L, 29L, 34L);
    }
}
