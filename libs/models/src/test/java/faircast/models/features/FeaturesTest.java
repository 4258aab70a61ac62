package faircast.models.features;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.models.calendar.Cycle;
import faircast.models.features.Feature.Kind;
import faircast.models.features.FeatureLayout.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Series a and b are in one state, and a declares b and c as neighbours. All have centre 10, spread 5 and unit 2. */
class FeaturesTest {
    private static final Offset<Float> CLOSE = within(1e-6f);
    private static final int HORIZON = 2;
    private static final Catalog CATALOG = Catalog.of(List.of(
            new Catalog.Entry("a", Map.of("state", "x", "size", "7"), List.of("b", "c")),
            new Catalog.Entry("b", Map.of("state", "x"), List.of())));
    private static final TrainedSeries TRAINED =
            new TrainedSeries(List.of(), 0, Map.of(), Optional.of(new Scale(10, 5, 2)));
    private static final History SHORT = history("1y", 10, 14, NaN, 20);

    /** Series a has these values, b counts 0, 2, 4 and so on, and c has none. The covariate counts 0, 1, 2. */
    private static History history(String step, double... values) {
        Panel panel = Panel.of("name=p", "step=" + step, "horizon=" + HORIZON, "history=100", "covariates=rain");
        List<Frame> frames = IntStream.range(0, values.length)
                .mapToObj(at -> new Frame(
                        at,
                        List.of("a", "b", "c"),
                        new double[] {values[at], 2.0 * at, NaN},
                        Map.of("rain", new double[] {at, at, at})))
                .toList();
        return KeptHistory.of(panel, CATALOG, frames);
    }

    /** With four lags the key lags are 1, 2, 3 and 3. */
    private static FeatureSpec spec(List<Cycle> cycles) {
        Transform none = Transform.IDENTITY;
        ExogenousInputs exogenous = new ExogenousInputs(
                List.of(new ScaledInput("size", none, 5, 4)),
                List.of("state"),
                List.of(new ScaledInput("rain", none, 0, 1)),
                List.of(),
                List.of());
        return new FeatureSpec(HORIZON, none, 4, cycles, cycles, Scaling.STORED, 1, exogenous, 3, false, false);
    }

    private static Sample sampleOfA(History history, FeatureSpec spec) {
        StaticFeatures statics = StaticFeatures.of(history, spec, TRAINED);
        Sample sample = new Sample();
        sample.moveTo(
                new OriginView(
                        history,
                        history.origin(),
                        spec,
                        statics,
                        () -> ShardLinks.served(history, spec, TRAINED),
                        new TransformedHistory(spec)),
                0);
        return sample;
    }

    private static <S> float[] row(FeatureLayout<S> layout, S subject) {
        float[] values = new float[layout.width()];
        new FeatureRows<>(layout, values).write(0, subject);
        return values;
    }

    private static float[] cells(History history, FeatureSpec spec, String feature) {
        FeatureLayout<Sample> layout = Features.of(spec);
        Span span = layout.spans(Kind.values()).stream()
                .filter(one -> one.name().equals(feature))
                .findFirst()
                .orElseThrow();
        return Arrays.copyOfRange(row(layout, sampleOfA(history, spec)), span.from(), span.to());
    }

    /** Saved weights are tied to this order. */
    @Test
    void featuresKeepTheirOrderAndWidths() {
        FeatureSpec spec = spec(Cycle.of(history("1h", 1).panel().grid()));

        assertThat(Features.of(spec).spans(Kind.values()))
                .containsExactly(
                        new Span("level", Kind.OWN_SUMMARY, 0, 1),
                        new Span("change", Kind.OWN_LAGS, 1, 3),
                        new Span("movement", Kind.OWN_SUMMARY, 4, 3),
                        new Span("cycle of 24 steps", Kind.CONTEXT, 7, 9),
                        new Span("usual change", Kind.PER_HORIZON, 16, 2),
                        new Span("cycle of 168 steps", Kind.CONTEXT, 18, 9),
                        new Span("usual change", Kind.PER_HORIZON, 27, 2),
                        new Span("calendar", Kind.CALENDAR, 29, 9),
                        new Span("declared neighbours", Kind.CONTEXT, 38, 6),
                        new Span("others of its state", Kind.CONTEXT, 44, 6),
                        new Span("size", Kind.CONTEXT, 50, 1),
                        new Span("rain", Kind.COVARIATE, 51, 4));
    }

    @ParameterizedTest
    @CsvSource({"1h, 55", "1d, 57", "1w, 39", "1y, 24"})
    void everyColumnIsWrittenAndHasANameOfItsOwn(String step, int width) {
        History history = history(step, 10, 14, NaN, 20);
        FeatureSpec spec = spec(Cycle.of(history.panel().grid()));
        FeatureLayout<Sample> layout = Features.of(spec);

        assertThat(row(layout, sampleOfA(history, spec))).hasSize(width);
        assertThat(layout.columnNames()).hasSize(width).doesNotHaveDuplicates().startsWith("level", "change: lag 1");
    }

    @Test
    void ownValuesAreChangesFromTheNewestAndAGapTakesTheNextNewerValue() {
        FeatureSpec spec = spec(List.of());

        assertThat(cells(SHORT, spec, "level")).containsExactly(2);
        assertThat(cells(SHORT, spec, "change")).containsExactly(0, -3, -5);
        // Two changes, of 2 and 3 units.
        assertThat(cells(SHORT, spec, "movement"))
                .containsExactly(new float[] {(float) (2 * Math.sqrt(2.5) - 1), 0.25f, 0}, CLOSE);
    }

    @Test
    void aPoolsChangeIsTheMeanOverMembersThatHaveBothValues() {
        FeatureSpec spec = spec(List.of());

        // Twice the mean change. Since lags 1, 2 and 3, b has risen by 1, 2 and 3 units, and a by NaN, 3 and 5.
        assertThat(cells(SHORT, spec, "declared neighbours")).containsExactly(2, 4, 6, 6, 0, 0);
        assertThat(cells(SHORT, spec, "others of its state")).containsExactly(2, 5, 8, 8, 0, 0);
    }

    @Test
    void attributesAndCovariatesAreStandardised() {
        assertThat(cells(SHORT, spec(List.of()), "size")).containsExactly(0.5f);
        assertThat(cells(SHORT, spec(List.of()), "rain")).containsExactly(1, 2.5f, 2, 0.5f);
    }

    @Test
    void aSeriesThatRepeatsEachWeekHasItsNextChangesAsItsUsualOnes() {
        // Step 0 is Thursday 1 January 1970, so the origin is a Tuesday.
        History history = history(
                "1d", IntStream.range(0, 20).mapToDouble(day -> 2 * (day % 7)).toArray());
        FeatureSpec spec = spec(Cycle.of(history.panel().grid()).subList(0, 1));

        assertThat(cells(history, spec, "usual change")).containsExactly(new float[] {1, -5}, CLOSE);
        assertThat(cells(history, spec, "cycle of 7 steps"))
                .containsExactly(new float[] {1, 0, -1, -2, -3, -3, 0, 0, 0}, CLOSE);
        assertThat(cells(history, spec, "calendar")).containsExactly(0, 1, 0, 0, 0, 0, 0);
    }

    @Test
    void aNeighbourIsDescribedOnlyWhereItHasAValueAtTheOrigin() {
        FeatureSpec spec = spec(List.of());
        Neighbour neighbour = sampleOfA(SHORT, spec).neighbour();

        assertThat(neighbour.moveTo(0)).isTrue();
        assertThat(row(NeighbourFeatures.of(spec), neighbour))
                .containsExactly(new float[] {1, -2.8f, 1, 2, 3, 3, 0, 0, 1}, CLOSE);
        assertThat(neighbour.moveTo(1)).as("c has no value").isFalse();
        assertThat(neighbour.moveTo(2)).as("there is no third link").isFalse();
    }

    @Test
    void slotsBeyondTheLinksAreZeros() {
        assertThat(NeighbourFeatures.linkRows(List.of(new Link("b", true, -0.25, 0.75)), spec(List.of())))
                .containsExactly(1, -1, 1, 1.5f, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void aRowHoldsMissingValuesAsZeroAndClipsOutliers() {
        FeatureLayout<Double> layout =
                new FeatureLayout<>(List.of(Feature.scalar("x", Kind.CONTEXT, (value, out) -> out.put(value))));
        float[] values = {9, 9, 9, 9};
        FeatureRows<Double> rows = new FeatureRows<>(layout, values);

        rows.write(0, NaN);
        rows.write(1, -1e9);
        rows.clear(3);

        assertThat(values).containsExactly(0, -12, 9, 0);
    }

    @Test
    void aFormulaThatMissesAColumnIsNamed() {
        FeatureLayout<Double> layout = new FeatureLayout<>(
                List.of(new Feature<>("pair", Kind.CONTEXT, List.of("x", "y"), (value, out) -> out.put(value))));

        assertThatThrownBy(() -> row(layout, 1.0)).hasMessageContainingAll("pair", "width of 2", "wrote 1");
    }

    @Test
    void aTargetIsTheChangeFromTheAnchorAndIsNaNWhereTheValueIsMissing() {
        // Two steps leave one window, whose second horizon is past the end.
        WindowSampler sampler = new WindowSampler(List.of(history("1y", 10, 16)), spec(List.of()), TRAINED);
        TrainingWindow window = sampler.draw(new SplittableRandom(1));
        Sample sample = new Sample();
        sample.moveTo(window.view(), 0);

        assertThat(window.target(sample, 1)).isEqualTo(3);
        assertThat(sample.valueAfter(3)).isEqualTo(16);
        assertThat(window.target(sample, 2)).isNaN();
    }

    @Test
    void aSeriesWithNoRecentValueIsNeverDrawn() {
        SplittableRandom random = new SplittableRandom(1);
        TrainingWindow window = new WindowSampler(List.of(SHORT), spec(List.of()), TRAINED).draw(random);

        assertThat(new Sample().moveTo(window.view(), 2)).isFalse();
        assertThat(window.probability(2)).isZero();
        assertThat(IntStream.range(0, 100).map(unused -> window.drawSeries(random)))
                .doesNotContain(2);
    }
}
