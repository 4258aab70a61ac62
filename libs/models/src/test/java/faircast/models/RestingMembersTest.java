package faircast.models;

import static faircast.models.EnsembleTest.weightOf;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.engine.Engine;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A member that adds nothing is spared its forecasts, for as long as that holds. */
class RestingMembersTest {
    private static final List<String> SERIES =
            IntStream.range(0, 60).mapToObj(series -> "s" + series).toList();

    private final List<Long> spareOrigins = new ArrayList<>();

    /** Knows the signal, and is off from it by a bias that depends on the series and the origin. */
    private record Biased(String name, IntBinaryOperator bias, List<Long> origins) implements ModelType.Simple {
        @Override
        public Model create(Panel panel) {
            return (history, out) -> {
                origins.add(history.origin());
                for (int series = 0; series < history.seriesCount(); series++) {
                    double median =
                            signal(series, history.origin() + 1) + bias.applyAsInt(series, (int) history.origin());
                    for (int level = 0; level < 3; level++) {
                        out.set(1, series, level, median + 1.28 * (level - 1));
                    }
                }
            };
        }
    }

    private static double signal(int series, long step) {
        return 100 + 20 * Math.sin(2.0 * step + series);
    }

    private static Frame frame(int step) {
        SplittableRandom random = new SplittableRandom(step);
        return new Frame(
                step,
                SERIES,
                IntStream.range(0, SERIES.size())
                        .mapToDouble(series -> signal(series, step) + random.nextGaussian())
                        .toArray());
    }

    private static Panel panel(String... settings) {
        return Panel.of(Panel.of("name=p", "step=1h", "horizon=1", "quantiles=[0.1, 0.5, 0.9]", "screen=false")
                .settings()
                .assignAll("auto.members=[last-value, main, spare]")
                .assignAll(settings));
    }

    private Models models(IntBinaryOperator mainBias, IntBinaryOperator spareBias) {
        return ShippedModels.MODELS
                .with(new Biased("main", mainBias, new ArrayList<>()))
                .with(new Biased("spare", spareBias, spareOrigins));
    }

    private Engine after(int steps, Panel panel, IntBinaryOperator mainBias, IntBinaryOperator spareBias) {
        Engine engine = Engine.start(panel, Catalog.EMPTY, models(mainBias, spareBias));
        run(engine, 0, steps);
        return engine;
    }

    private static List<float[]> run(Engine engine, int from, int to) {
        return IntStream.range(from, to)
                .boxed()
                .flatMap(step -> engine.step(frame(step)).forecasts().stream())
                .map(Forecast::quantiles)
                .toList();
    }

    @Test
    void aMemberThatAddsNothingForecastsOnlyAtTrials() {
        Engine engine = after(1_430, panel(), (series, origin) -> 0, (series, origin) -> 9);

        assertThat(weightOf("spare", engine)).isZero();
        assertThat(weightOf("main", engine)).isGreaterThan(0.99);
        assertThat(spareOrigins.stream().filter(origin -> origin >= 1_200)).hasSize(10);
        assertThat(spareOrigins.stream().filter(origin -> origin < 500)).hasSize(500);
    }

    @Test
    void restingCanBeSwitchedOff() {
        Engine engine = after(1_200, panel("auto.rest=false"), (series, origin) -> 0, (series, origin) -> 9);

        assertThat(spareOrigins).hasSize(1_200);
        assertThat(weightOf("spare", engine)).isPositive();
    }

    @Test
    void aRestingMemberWakesSoonAfterTheOthersBreak() {
        Engine engine = after(
                1_200,
                panel(),
                (series, origin) -> origin < 1_200 ? 0 : 15,
                (series, origin) -> origin < 1_200 ? 9 : 0);
        assertThat(weightOf("spare", engine)).isZero();

        run(engine, 1_200, 1_280);

        assertThat(weightOf("spare", engine)).isGreaterThan(0.5);
    }

    @Test
    void aMemberThatOneSeriesNeedsStaysAwake() {
        Engine engine =
                after(1_200, panel(), (series, origin) -> series == 7 ? 2 : 0, (series, origin) -> series == 7 ? 0 : 9);

        assertThat(spareOrigins).hasSize(1_200);
        assertThat(weightOf("spare", engine)).isPositive();
    }

    @Test
    void ofTwoEqualMembersOneStaysAwake() {
        Engine engine = after(1_800, panel(), (series, origin) -> 0, (series, origin) -> 0);

        assertThat(List.of(weightOf("main", engine), weightOf("spare", engine)))
                .satisfiesOnlyOnce(weight -> assertThat(weight).isZero())
                .satisfiesOnlyOnce(weight -> assertThat(weight).isGreaterThan(0.99));
    }

    @Test
    void allWakeWhenTheMembersChange() {
        Engine engine = after(1_200, panel(), (series, origin) -> 0, (series, origin) -> 9);
        assertThat(weightOf("spare", engine)).isZero();

        engine.reconfigure(panel("auto.members=[last-value, spare]"), Catalog.EMPTY);
        engine.reissueChanged();

        assertThat(weightOf("spare", engine)).isPositive();
    }

    @Test
    void aRestoredEngineRestsAndWakesTheSameMembers() {
        IntBinaryOperator main = (series, origin) -> origin < 1_185 ? 0 : 15;
        IntBinaryOperator spare = (series, origin) -> origin < 1_185 ? 9 : 0;
        // The snapshot has a trial that is waiting, on which the member is woken.
        Engine running = after(1_197, panel(), main, spare);
        assertThat(weightOf("spare", running)).isZero();
        List<Frame> frames =
                IntStream.range(0, 1_197).mapToObj(RestingMembersTest::frame).toList();

        Engine restored = Engine.restore(panel(), Catalog.EMPTY, models(main, spare), frames, running.snapshot());

        assertThat(run(restored, 1_197, 1_260)).containsExactlyElementsOf(run(running, 1_197, 1_260));
        assertThat(weightOf("spare", restored)).isPositive();
    }
}
