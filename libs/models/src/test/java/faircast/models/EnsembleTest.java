package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import faircast.core.Progress;
import faircast.core.engine.Engine;
import faircast.core.engine.Stepped;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.MemberWeights;
import faircast.core.model.ModelFile;
import faircast.core.model.Models;
import faircast.core.model.TrainedModel;
import faircast.core.panel.Panel;
import faircast.core.training.Coach;
import faircast.core.training.Decision;
import faircast.core.training.Round;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Members that come and go, trained ones side by side, and their weights. */
class EnsembleTest {
    private static final Models MODELS =
            ShippedModels.MODELS.with(new Mean("mean", 1)).with(new Mean.Refitted("refitted"));
    private static final Panel BOTH = Shops.panel("auto.members=[last-value, holt, tft, graph]");

    static double weightOf(String member, Engine engine) {
        return engine.weights().members().stream()
                .filter(one -> one.name().equals(member))
                .mapToDouble(one -> one.weights().get(0))
                .findFirst()
                .orElseThrow();
    }

    private static Engine start(Panel panel) {
        return Engine.start(panel, Shops.CATALOG, MODELS);
    }

    private static Stepped step(Engine engine, int step) {
        return engine.step(Shops.frames(step, step + 1).get(0));
    }

    private static Engine withGraphAndTft() {
        Engine engine = start(BOTH);
        engine.useMember(Shops.trained(BOTH, "tft", 7, 0));
        engine.useMember(Shops.trained(BOTH, "graph", 2, 30));
        return engine;
    }

    @Test
    void ofTwoTrainedMembersTheBetterGetsTheWeight() {
        Engine engine = withGraphAndTft();

        Shops.step(engine, 0, 80);

        assertThat(weightOf("tft", engine)).isGreaterThan(0.95);
        assertThat(engine.weights().members())
                .extracting(MemberWeights.Member::name, MemberWeights.Member::version)
                .containsExactly(tuple("last-value", 0), tuple("holt", 0), tuple("graph", 2), tuple("tft", 7));
        assertThat(step(engine, 80).forecasts())
                .extracting(Forecast::model, Forecast::modelVersion)
                .containsOnly(tuple("auto+graph+tft", 2));
    }

    @Test
    void theWeightsThatAreShownAreThoseThatMadeTheForecast() {
        Panel panel = Shops.panel("auto.members=[graph, tft]", "calibrate=false", "hierarchy.by=");
        Engine engine = start(panel);
        engine.useMember(Shops.trained(panel, "graph", 1, -4));
        engine.useMember(Shops.trained(panel, "tft", 1, 6));
        Shops.step(engine, 0, 10);

        List<Forecast> forecasts = step(engine, 10).forecasts();

        double meanMiss = IntStream.range(0, 4)
                .mapToDouble(series -> forecasts.get(series).at(1, 1) - Shops.value(series, 11))
                .average()
                .orElseThrow();
        assertThat(-4 * weightOf("graph", engine) + 6 * weightOf("tft", engine)).isCloseTo(meanMiss, within(1e-4));
        assertThat(weightOf("graph", engine) + weightOf("tft", engine)).isCloseTo(1, within(1e-12));
    }

    @Test
    void eachTrainedMemberIsReplacedAndWithdrawnByItself() {
        Engine engine = withGraphAndTft();

        engine.useMember(Shops.trained(BOTH, "graph", 3, 0));
        assertThat(step(engine, 0).forecasts().get(0))
                .extracting(Forecast::model, Forecast::modelVersion)
                .containsExactly("auto+graph+tft", 3);
        engine.dropMember("graph");
        assertThat(step(engine, 1).forecasts().get(0))
                .extracting(Forecast::model, Forecast::modelVersion)
                .containsExactly("auto+tft", 7);
        engine.use(Shops.trained(BOTH, "graph", 4, 0));
        assertThat(step(engine, 2).forecasts().get(0))
                .extracting(Forecast::model, Forecast::modelVersion)
                .containsExactly("auto+graph", 4);
    }

    @Test
    void aMemberThatHasYetToBeTrainedIsShownWithNoWeight() {
        Engine engine = start(BOTH);

        step(engine, 0);

        assertThat(weightOf("tft", engine)).isZero();
        assertThat(weightOf("holt", engine)).isEqualTo(0.5);
    }

    @Test
    void aTrainedModelServesOnlyWhileItIsAMember() {
        Engine engine = withGraphAndTft();
        step(engine, 0);

        engine.reconfigure(Shops.panel(), Shops.CATALOG);

        assertThat(step(engine, 1).forecasts()).extracting(Forecast::model).containsOnly("auto+graph");
        assertThat(engine.weights().members())
                .extracting(MemberWeights.Member::name)
                .doesNotContain("tft");
    }

    @Test
    void aTrainedModelThatTheRegistryLacksJoinsTheDefaultMembers() {
        Engine engine = start(Shops.panel());

        engine.use(Shops.trained(Shops.panel(), "own", 1, 0));

        assertThat(step(engine, 0).forecasts()).extracting(Forecast::model).containsOnly("auto+own");
    }

    @Test
    void aMemberIsAddedWithItsOwnSettingsAndTheWaitingForecastsAreStillScored() {
        Engine unchanged = start(Shops.panel("auto.members=[last-value, growth]"));
        Engine changed = start(Shops.panel("auto.members=[last-value, growth]"));
        Shops.step(unchanged, 0, 20);
        Shops.step(changed, 0, 20);

        changed.reconfigure(Shops.panel("auto.members=[last-value, growth, holt]", "holt.alpha=0.5"), Shops.CATALOG);

        assertThat(step(changed, 20).outcomes().due())
                .hasSize(3)
                .usingRecursiveComparison()
                .isEqualTo(step(unchanged, 20).outcomes().due());
        assertThat(weightOf("holt", changed)).isPositive();
    }

    @Test
    void theFallbackForecastsUntilAMemberCan() {
        Engine engine = start(Shops.panel("auto.members=[graph]"));

        Forecast forecast = step(engine, 0).forecasts().get(0);

        assertThat(forecast.model()).isEqualTo("last-value");
        assertThat(forecast.at(1, 1)).isEqualTo((float) Shops.value(0, 0));
    }

    @Test
    void aLoneTrainedMemberServesEvenIfItsFirstStepHadNoValues() {
        Panel panel = Shops.panel("auto.members=[graph]");
        Engine engine = start(panel);
        engine.useMember(Shops.trained(panel, "graph", 1, 0));
        engine.step(new Frame(0, List.of("a"), new double[] {Double.NaN}));

        assertThat(step(engine, 1).forecasts()).extracting(Forecast::model).containsOnly("auto+graph");
    }

    @Test
    void aFailedAssertionInAModelCostsOnlyItsOwnForecasts() {
        Engine engine = start(BOTH);
        engine.useMember(new TrainedModel(Shops.trained(BOTH, "tft", 1, 0).card(), (history, out) -> {
            throw new AssertionError("unreachable");
        }));

        Stepped stepped = step(engine, 0);

        assertThat(stepped.failures()).singleElement().asString().contains("tft", "unreachable");
        assertThat(stepped.forecasts()).extracting(Forecast::model).containsOnly("auto");
    }

    @Test
    void aRefitTakesOverWithTheHistoryLearnedAndIsRestoredWithItsState() {
        Panel panel = Shops.panel("auto.members=[refitted]", "calibrate=false", "history=24");
        Engine engine = start(panel);
        Shops.step(engine, 0, 20);
        Round round = new Coach(MODELS)
                .train(List.of(engine.history()), Optional.empty(), 1, Decision.Trigger.FIRST, Progress.SILENT);
        ModelFile file = round.model().orElseThrow();

        engine.useMember(MODELS.load(panel, file));
        Forecast first = step(engine, 20).forecasts().get(0);

        assertThat(round.decision().trial().orElseThrow().rival()).isEqualTo("refitted without a fit");
        double mean = IntStream.rangeClosed(0, 20)
                .mapToDouble(step -> Shops.value(0, step))
                .average()
                .orElseThrow();
        assertThat(first.at(1, 1)).isEqualTo((float) (mean + file.weights()[0]));
        assertThat(first.model()).isEqualTo("auto+refitted");

        // Its mean now covers steps that the history has dropped, so only its saved state gives the same forecasts.
        Shops.step(engine, 21, 40);
        Engine restored = Engine.restore(panel, Shops.CATALOG, MODELS, Shops.frames(0, 40), engine.snapshot());
        restored.useMember(MODELS.load(panel, file));
        assertThat(Shops.step(restored, 40, 45)).isEqualTo(Shops.step(engine, 40, 45));
    }

    @Test
    void whenARefitIsWithdrawnTheUnfittedModelCatchesUp() {
        Panel panel = Shops.panel("model=refitted", "calibrate=false");
        Engine never = start(panel);
        Engine engine = start(panel);
        Shops.step(never, 0, 20);
        Shops.step(engine, 0, 10);
        engine.useMember(Shops.trained(panel, "refitted", 1, 0));
        Shops.step(engine, 10, 20);

        engine.dropMember("refitted");

        assertThat(step(engine, 20).forecasts().get(0))
                .usingRecursiveComparison()
                .isEqualTo(step(never, 20).forecasts().get(0));
    }
}
