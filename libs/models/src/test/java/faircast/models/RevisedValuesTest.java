package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.engine.Engine;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine on simulated counts that are reported over three weeks. */
class RevisedValuesTest {
    private static final int WEEKS = 70;
    private static final List<String> SERIES =
            IntStream.range(10, 30).mapToObj(at -> "s" + at).toList();

    /** {@code [week][age][series]}; the last age is final. */
    private final double[][][] reports = new double[WEEKS][3][SERIES.size()];

    private void simulate(IntPredicate isDelayed) {
        Random random = new Random(5);
        for (int series = 0; series < SERIES.size(); series++) {
            double size = 200 + 40 * series;
            for (int week = 0; week < WEEKS; week++) {
                double count = size * (1.5 + Math.sin(week / 6.0 + series / 10.0)) * (1 + 0.02 * random.nextGaussian());
                double lacking = isDelayed.test(week) ? 0.3 + 0.02 * random.nextGaussian() : 0;
                reports[week][0][series] = Math.rint(count * (1 - lacking));
                reports[week][1][series] = Math.rint(count * (1 - lacking / 3));
                reports[week][2][series] = Math.rint(count);
            }
        }
    }

    private static Panel panel(String... settings) {
        return Panel.of(Stream.concat(Stream.of("name=p", "step=1w", "horizon=2"), Stream.of(settings))
                .toArray(String[]::new));
    }

    private Frame frame(int week, int age) {
        return new Frame(week, SERIES, reports[week][age]);
    }

    private List<Frame> amendmentsBefore(int week) {
        return IntStream.of(2, 1)
                .filter(age -> week >= age)
                .mapToObj(age -> frame(week - age, age))
                .toList();
    }

    /** The pinball loss of the next week's forecasts from some origins, against the final values. */
    private double loss(Panel panel, int firstOrigin, int lastOrigin) {
        double loss = 0;
        try (Engine engine = Engine.start(panel, Catalog.EMPTY, ShippedModels.MODELS)) {
            for (int week = 0; week <= lastOrigin; week++) {
                engine.amend(amendmentsBefore(week));
                for (Forecast forecast : engine.step(frame(week, 0)).forecasts()) {
                    float outcome = (float) reports[week + 1][2][SERIES.indexOf(forecast.series())];
                    loss += week < firstOrigin ? 0 : panel.levels().pinballLoss(forecast.quantiles(), 0, outcome);
                }
            }
        }
        return loss;
    }

    @Test
    void theEnsembleForecastsTheFinalValuesFarBetterWithTheNowcast() {
        simulate(week -> true);

        assertThat(loss(panel(), 30, 68)).isLessThan(0.4 * loss(panel("nowcast.use=false"), 30, 68));
    }

    @Test
    void soonAfterTheDelaysEndItIsNoWorseThanWithout() {
        simulate(week -> week < 40);

        assertThat(loss(panel(), 44, 68)).isLessThan(1.05 * loss(panel("nowcast.use=false"), 44, 68));
    }

    @ParameterizedTest
    @ValueSource(strings = {"history=261", "history=12", "values.smooth=3", "nowcast.steps=1"})
    void anEngineThatIsRestoredAtAnyMomentGoesOnAsOneThatWasNot(String setting) {
        simulate(week -> true);
        Panel panel = panel(setting);
        NavigableMap<Long, Frame> stored = new TreeMap<>();
        Engine running = Engine.start(panel, Catalog.EMPTY, ShippedModels.MODELS);
        Engine restored = Engine.start(panel, Catalog.EMPTY, ShippedModels.MODELS);
        for (int week = 0; week < 40; week++) {
            for (Frame amendment : amendmentsBefore(week)) {
                assertThat(lines(restored, restored.amend(List.of(amendment)).forecasts()))
                        .isEqualTo(
                                lines(running, running.amend(List.of(amendment)).forecasts()));
                stored.put(amendment.step(), amendment);
                restored = restoredFrom(restored, panel, stored);
            }
            assertThat(lines(restored, restored.step(frame(week, 0)).forecasts()))
                    .isEqualTo(lines(running, running.step(frame(week, 0)).forecasts()));
            stored.put((long) week, frame(week, 0));
            restored = restoredFrom(restored, panel, stored);
        }
        assertThat(restored.nowcastWeight()).isEqualTo(running.nowcastWeight()).isGreaterThan(0.8);
    }

    private static Engine restoredFrom(Engine engine, Panel panel, NavigableMap<Long, Frame> stored) {
        try (engine) {
            return Engine.restore(
                    panel, Catalog.EMPTY, ShippedModels.MODELS, List.copyOf(stored.values()), engine.snapshot());
        }
    }

    @Test
    void howAmendmentsAreBatchedChangesNoFirstIssue() {
        simulate(week -> true);
        try (Engine atOnce = Engine.start(panel(), Catalog.EMPTY, ShippedModels.MODELS);
                Engine oneByOne = Engine.start(panel(), Catalog.EMPTY, ShippedModels.MODELS)) {
            for (int week = 0; week < 25; week++) {
                atOnce.amend(amendmentsBefore(week));
                for (Frame frame : amendmentsBefore(week)) {
                    oneByOne.amend(List.of(new Frame(frame.step(), List.of("s10"), new double[] {1})));
                    IntStream.range(0, SERIES.size())
                            .forEach(at -> oneByOne.amend(List.of(frame.keeping(one -> one == at))));
                }
                assertThat(lines(oneByOne, oneByOne.step(frame(week, 0)).forecasts()))
                        .isEqualTo(lines(atOnce, atOnce.step(frame(week, 0)).forecasts()));
            }
        }
    }

    private static List<String> lines(Engine engine, List<Forecast> forecasts) {
        List<String> lines = new ArrayList<>();
        for (Forecast forecast : forecasts) {
            lines.add(forecast.series() + Arrays.toString(forecast.quantiles()));
            engine.nowcast(forecast.series())
                    .ifPresent(
                            nowcast -> nowcast.steps().forEach(step -> lines.add(Arrays.toString(step.quantiles()))));
        }
        return lines;
    }
}
