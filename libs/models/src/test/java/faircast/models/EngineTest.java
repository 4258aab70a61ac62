package faircast.models;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.engine.Amended;
import faircast.core.engine.Engine;
import faircast.core.engine.Outcomes;
import faircast.core.engine.Stepped;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.Model;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.model.TrainedModel;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The engine with the real models in it. */
class EngineTest {
    private static final List<String> AB = List.of("a", "b");

    static Stream<String> models() {
        return Stream.concat(
                Stream.of("auto"), ShippedModels.MODELS.all().stream().map(type -> type.name()));
    }

    private static Engine engine(String... assignments) {
        Settings settings = Settings.of("name=p", "step=1d", "horizon=2").assignAll(assignments);
        return Engine.start(Panel.of(settings), Catalog.EMPTY, ShippedModels.MODELS);
    }

    private static Stepped step(Engine engine, long step, double a, double b) {
        return engine.step(new Frame(step, AB, new double[] {a, b}));
    }

    private static float median(Forecast forecast) {
        return forecast.at(1, 3);
    }

    private static List<String> texts(List<Forecast> forecasts) {
        return forecasts.stream()
                .map(one -> one.series() + one.model() + one.revision() + Arrays.toString(one.quantiles()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("models")
    void aRestoredEngineGoesOnAsTheOneThatWasSaved(String model) {
        Dataset data = Counties.simulate(Scenario.of(24, 80, 1));
        Panel panel = Panel.of(data.panel()
                .settings()
                .assign("step=1d")
                .assign("model=" + model)
                .assign("history=40")
                .assign("values.smooth=3")
                .assign("training.budget=10"));
        Engine running = Engine.start(panel, data.catalog(), ShippedModels.MODELS);
        data.frames().subList(0, 50).forEach(running::step);
        Optional<ModelFile> file = ShippedModels.MODELS
                .trainedFor(panel)
                .map(type -> new ModelFile(
                        new ModelCard(type.name(), 1, 0, 0, 0, panel.settings(), "test"),
                        type.fit(List.of(running.history()), 0, Progress.SILENT)));
        file.ifPresent(trained -> running.use(ShippedModels.MODELS.load(panel, trained)));
        data.frames().subList(50, 60).forEach(running::step);

        Engine restored = Engine.restore(
                panel, data.catalog(), ShippedModels.MODELS, data.frames().subList(0, 60), running.snapshot());
        file.ifPresent(trained -> restored.use(ShippedModels.MODELS.load(panel, trained)));

        for (Frame frame : data.frames().subList(60, 80)) {
            assertThat(texts(restored.step(frame).forecasts()))
                    .hasSize(24)
                    .isEqualTo(texts(running.step(frame).forecasts()));
        }
    }

    @Test
    void aMissingValueIsNotZero() {
        Engine engine = engine("model=last-value");
        step(engine, 0, 5, NaN);
        assertThat(step(engine, 1, NaN, NaN).forecasts()).singleElement().satisfies(forecast -> {
            assertThat(forecast.series()).isEqualTo("a");
            assertThat(median(forecast)).isEqualTo(5);
        });
    }

    @Test
    void aSilentSeriesStopsGettingForecastsUntilItReturns() {
        Engine engine = engine();
        step(engine, 0, 1, 1);
        List<Integer> counts = Stream.of(1, 2, 3, 4, 5)
                .map(step -> engine.step(new Frame(step, List.of("a"), new double[] {1}))
                        .forecasts()
                        .size())
                .toList();
        assertThat(counts).containsExactly(2, 2, 2, 2, 1);
        assertThat(step(engine, 6, 1, 1).forecasts()).hasSize(2);
    }

    @Test
    void aRevisionReissuesOnlyItsOwnSeriesAndTheFirstIssueIsScored() {
        Engine engine = engine("model=last-value");
        step(engine, 0, 5, 7);
        Amended amended = engine.amend(List.of(new Frame(0, AB, new double[] {6, 7})));
        assertThat(amended.forecasts()).singleElement().satisfies(forecast -> {
            assertThat(forecast.revision()).isEqualTo(1);
            assertThat(median(forecast)).isEqualTo(6);
        });
        assertThat(step(engine, 1, 0, 0).outcomes().due().get(0).quantiles()[3]).isEqualTo(5);
    }

    @Test
    void aSeriesThatArrivesLateGetsAFirstIssueThatIsScored() {
        Engine engine = engine("model=last-value");
        engine.step(new Frame(0, List.of("a"), new double[] {5}));
        Amended amended = engine.amend(List.of(new Frame(0, List.of("b"), new double[] {7})));
        assertThat(amended.forecasts()).extracting(Forecast::revision).containsExactly(0);
        assertThat(step(engine, 1, 0, 0).outcomes().due().get(0).quantiles()[7 + 3])
                .isEqualTo(7);
    }

    @Test
    void quantilesStayInsideTheBounds() {
        Engine engine = engine("values.min=0", "values.max=10");
        for (int step = 0; step < 30; step++) {
            for (Forecast forecast : step(engine, step, 10 * (step % 2), step).forecasts()) {
                assertThat(forecast.at(2, 0)).isNotNegative();
                assertThat(forecast.at(2, 6)).isLessThanOrEqualTo(10);
            }
        }
    }

    @Test
    void theSimpleModelsServeWhileATrainedOneThrows() {
        Engine engine = engine("model=graph");
        Model broken = (history, out) -> {
            throw new IllegalStateException("out of order");
        };
        Settings settings = engine.history().panel().settings();
        engine.use(new TrainedModel(new ModelCard("graph", 4, 0, 0, 0, settings, "test"), broken));
        Stepped stepped = step(engine, 0, 1, 2);
        assertThat(stepped.failures()).singleElement().asString().contains("graph", "out of order");
        assertThat(stepped.forecasts()).extracting(Forecast::model).containsExactly("auto", "auto");
    }

    @Test
    void aModelNeverServesAnOriginEarlierThanItHasSeen() {
        Engine engine = engine("model=graph");
        Model constant = (history, out) -> Stream.of(1, 2).forEach(h -> Arrays.fill(out.at(h), 42));
        Settings settings = engine.history().panel().settings();
        engine.use(new TrainedModel(new ModelCard("graph", 4, 0, 1, 0, settings, "test"), constant));
        assertThat(step(engine, 0, 1, 2).forecasts().get(0).modelVersion()).isZero();
        assertThat(step(engine, 1, 1, 2).forecasts().get(0).modelVersion()).isEqualTo(4);
    }

    @Test
    void anotherModelLearnsFromTheKeptHistory() {
        Engine engine = engine("model=last-value");
        for (int step = 0; step < 10; step++) {
            step(engine, step, 2 * step, 1);
        }
        engine.reconfigure(Panel.of("name=p", "step=1d", "horizon=3", "model=holt"), Catalog.EMPTY);
        assertThat(step(engine, 10, 20, 1).forecasts().get(0).at(3, 3)).isEqualTo(26);
    }

    @Test
    void aRevisionAfterAChangeOfSettingsSumsEveryMember() {
        Engine engine = engine("model=last-value", "hierarchy.by=region");
        step(engine, 0, 10, 100);
        engine.reconfigure(Panel.of(engine.history().panel().settings().assign("horizon=3")), Catalog.EMPTY);

        Amended amended = engine.amend(List.of(new Frame(0, List.of("a"), new double[] {20})));

        assertThat(amended.forecasts()).extracting(Forecast::series).containsExactly("a", "total");
        assertThat(amended.forecasts()).extracting(EngineTest::median).containsExactly(20f, 120f);
    }

    @Test
    void aChangeOfSettingsDoesNotReviveASilentSeries() {
        Engine engine = engine("model=last-value");
        step(engine, 0, 1, 2);
        for (int step = 1; step < 8; step++) {
            engine.step(new Frame(step, List.of("a"), new double[] {1}));
        }
        engine.reconfigure(Panel.of(engine.history().panel().settings().assign("horizon=3")), Catalog.EMPTY);

        assertThat(engine.step(new Frame(8, List.of("a"), new double[] {1})).forecasts())
                .extracting(Forecast::series)
                .containsExactly("a");
    }

    @Test
    void seasonalRepeatsAnExactRhythm() {
        Engine engine = engine("model=seasonal", "horizon=10");
        Stepped last = null;
        for (int step = 0; step < 21; step++) {
            last = step(engine, step, step % 7 * 10, 1);
        }
        Forecast forecast = last.forecasts().get(0);
        assertThat(Stream.of(1, 2, 7, 10).map(h -> forecast.at(h, 3))).containsExactly(0f, 10f, 60f, 20f);
    }

    @Test
    void switchingScreeningOffOrRevisingASpikeChangesTheForecastAndLosesNoneThatWait() {
        Engine engine = engine("model=last-value");
        for (int step = 0; step < 20; step++) {
            step(engine, step, 100 + step % 3, 5);
        }
        assertThat(median(step(engine, 20, 5_000, 5).forecasts().get(0))).isEqualTo(101);

        Panel screened = engine.history().panel();
        engine.reconfigure(Panel.of(screened.settings().with("screen", "false")), Catalog.EMPTY);
        assertThat(median(engine.reissueChanged().get(0))).isEqualTo(5_000);
        engine.reconfigure(screened, Catalog.EMPTY);
        assertThat(median(engine.reissueChanged().get(0))).isEqualTo(101);

        Amended amended = engine.amend(List.of(new Frame(20, List.of("a"), new double[] {103})));
        assertThat(median(amended.forecasts().get(0))).isEqualTo(103);
        assertThat(engine.history().findingsAt(20)).isEmpty();
        assertThat(step(engine, 21, 100, 5).outcomes().due()).hasSize(2);
    }

    @Test
    void aNewcomerIsNotScoredOnTheForecastsOfTheSeriesWhosePositionItTakes() {
        Engine engine = engine("history=2", "horizon=6");
        step(engine, 0, 1, 1_000);
        Stream.of(1, 2, 3).forEach(step -> engine.step(new Frame(step, List.of("a"), new double[] {1})));

        Outcomes outcomes = engine.step(new Frame(4, List.of("a", "c"), new double[] {1, 1}))
                .outcomes();

        assertThat(outcomes.series()).containsExactly("a", "c");
        assertThat(outcomes.due()).hasSize(4).allSatisfy(due -> {
            assertThat(due.quantiles()[3]).isEqualTo(1);
            assertThat(due.quantiles()[7 + 3]).isNaN();
        });
    }

    @Test
    void anAmendedLastValueIsFoundHoweverManyNullsHaveFollowedIt() {
        Engine engine = engine("step=1h", "model=last-value");
        step(engine, 0, 3, 5);
        for (int step = 1; step < 600; step++) {
            step(engine, step, Double.NaN, 5);
        }

        Amended amended = engine.amend(List.of(new Frame(0, List.of("a"), new double[] {4})));

        assertThat(median(amended.forecasts().get(0))).isEqualTo(4);
    }
}
