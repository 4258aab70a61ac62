package faircast.models.trees;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.training.Coach;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Decision.Verdict;
import faircast.core.training.Round;
import faircast.models.ShippedModels;
import faircast.models.Simulated;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreesTest {
    private static final Trees TREES = new Trees();

    private static Model fitted(History history) {
        return TREES.load(history.panel(), TREES.fit(List.of(history), 0, Progress.SILENT));
    }

    private static History history(Panel panel, int series, int steps, Simulated.Law law) {
        return Simulated.history(panel, Catalog.EMPTY, Simulated.ids(series), steps, law);
    }

    /** The mean of a figure over the series and the origins from one length of the history on, at the last horizon. */
    private static double mean(Model model, History whole, int from, Figure figure) {
        int horizon = whole.panel().horizon();
        DoubleSummaryStatistics figures = new DoubleSummaryStatistics();
        for (int length = from; length + horizon <= whole.length(); length++) {
            Quantiles quantiles = Simulated.forecast(model, whole.firstSteps(length));
            for (int series = 0; series < whole.seriesCount(); series++) {
                float[] own = Arrays.copyOfRange(
                        quantiles.at(horizon), series * quantiles.levelCount(), (series + 1) * quantiles.levelCount());
                figures.accept(figure.of(own, whole.valuesAt(length + horizon - 1)[series]));
            }
        }
        return figures.getAverage();
    }

    private interface Figure {
        double of(float[] quantiles, double outcome);
    }

    private static double error(float[] quantiles, double outcome) {
        return Math.abs(quantiles[quantiles.length / 2] - outcome);
    }

    @Test
    void itFindsARuleThatNoStraightLineGives() {
        // Stock falls until it is low, and is then filled again.
        History whole = history(
                Simulated.panel("horizon=1"),
                40,
                120,
                (series, step, previous, random) ->
                        previous < 20 ? 100 + random.nextGaussian() : previous - 8 - 4 * random.nextDouble());

        // The last value misses by about 19.
        assertThat(mean(fitted(whole.firstSteps(100)), whole, 100, TreesTest::error))
                .isLessThan(5);
    }

    @Test
    void itsIntervalsHoldOnStepsThatItHasNotSeen() {
        History whole = history(
                Simulated.panel("horizon=3", "quantiles=0.1,0.5,0.9"),
                60,
                140,
                (series, step, previous, random) -> 0.7 * previous + (1 + series % 5) * random.nextGaussian());

        double coverage = mean(
                fitted(whole.firstSteps(100)),
                whole,
                100,
                (quantiles, outcome) -> quantiles[0] <= outcome && outcome <= quantiles[2] ? 1 : 0);

        assertThat(coverage).isBetween(0.77, 0.87);
    }

    @Test
    void itForecastsNothingSoldWhereMostlyNothingIs() {
        History whole = history(
                Simulated.panel("quantiles=0.25,0.5,0.95"),
                100,
                70,
                (series, step, previous, random) -> random.nextDouble() < 0.2 ? 1 + random.nextInt(3) : 0);
        Model model = fitted(whole.firstSteps(60));

        assertThat(mean(model, whole, 60, (quantiles, outcome) -> Math.max(0, quantiles[1])))
                .isLessThan(0.05);
        assertThat(mean(model, whole, 60, (quantiles, outcome) -> quantiles[2])).isBetween(1.5, 4.5);
    }

    @Test
    void aPanelOfAFewStepsLearnsFromARelatedOneInOtherUnits() {
        Panel panel = Simulated.panel("step=1w", "horizon=3");
        Simulated.Law waves = (series, step, previous, random) ->
                Math.exp(2 * Math.sin(step / 5.0 + series) + 0.03 * random.nextGaussian());
        History related = history(panel, 20, 300, waves);
        List<Frame> frames = IntStream.range(300, 330)
                .mapToObj(step -> new Frame(
                        step,
                        Simulated.ids(10),
                        IntStream.range(0, 10)
                                .mapToDouble(
                                        series -> 1_000 * waves.next(series, step, 0, new Random(step * 31L + series)))
                                .toArray()))
                .toList();
        History whole = KeptHistory.of(panel, Catalog.EMPTY, frames);
        History start = whole.firstSteps(8);

        double alone = mean(fitted(start), whole, 8, TreesTest::error);
        double borrowing = mean(fitted(start.withRelated(List.of(related))), whole, 8, TreesTest::error);

        assertThat(borrowing).isLessThan(0.6 * alone);
    }

    @ParameterizedTest
    @ValueSource(strings = {"trees", "graph"})
    void aModelThatHasJustBeenLoadedForecastsAsOneThatHasRunWhileOldStepsWereDropped(String name) {
        Panel panel = Simulated.panel("step=1d", "history=30", "training.budget=20");
        History whole = history(
                Simulated.panel("step=1d"),
                5,
                60,
                (series, step, previous, random) -> 50 + 9 * (step % 7) + random.nextGaussian());
        ModelType.Trained type =
                (ModelType.Trained) ShippedModels.MODELS.named(name).orElseThrow();
        byte[] weights = type.fit(List.of(whole.firstSteps(30)), 0, Progress.SILENT);
        Model running = type.load(panel, weights);
        KeptHistory kept = new KeptHistory(panel, Catalog.EMPTY);

        for (int index = 0; index < whole.length(); index++) {
            kept.append(new Frame(whole.stepAt(index), whole.series(), whole.valuesAt(index)), unused -> {});
            assertThat(Simulated.forecast(running, kept).at(2))
                    .isEqualTo(
                            Simulated.forecast(type.load(panel, weights), kept).at(2));
        }
    }

    @Test
    void aPanelThatHasNeverMovedIsNotFitted() {
        assertThat(TREES.obstacle(List.of(history(Simulated.panel(), 3, 30, (series, step, previous, random) -> 7))))
                .contains("no series has changed yet");
    }

    @Test
    void itPassesTheGateWhereMostSeriesAreFlat() {
        History history = history(
                Simulated.panel("horizon=2", "model=trees"),
                5,
                60,
                (series, step, previous, random) -> series < 3 ? 0 : Math.max(50, previous) + random.nextGaussian());

        Round round = new Coach(ShippedModels.MODELS)
                .train(List.of(history), Optional.empty(), 1, Trigger.FIRST, Progress.SILENT);

        assertThat(round.decision().verdict()).isEqualTo(Verdict.PASSED);
    }

    @Test
    void aStaleSeriesHasAWiderIntervalAndOneThatTurnedNegativeIsLeftToOthers() {
        Panel panel = Simulated.panel("horizon=1", "quantiles=0.1,0.5,0.9");
        History whole = history(panel, 30, 100, (series, step, previous, random) -> {
            if (step > 93 && series < 2) {
                return series == 0 ? Double.NaN : -40;
            }
            return (previous > 0 ? previous : 100) + random.nextGaussian();
        });

        Quantiles quantiles = Simulated.forecast(fitted(whole.firstSteps(90)), whole);

        assertThat(quantiles.get(1, 0, 2) - quantiles.get(1, 0, 0))
                .isGreaterThan(2 * (quantiles.get(1, 2, 2) - quantiles.get(1, 2, 0)));
        assertThat(quantiles.has(1)).isFalse();
    }

    @Test
    void aNeighbourThatHasNotBegunIsTheSameAsNone() {
        Panel panel = Simulated.panel("horizon=1");
        List<String> ids = Simulated.ids(21);
        Catalog catalog = Catalog.of(IntStream.range(0, 20)
                .mapToObj(series -> new Catalog.Entry(ids.get(series), Map.of(), List.of(ids.get(series + 1))))
                .toList());
        Simulated.Law law = (series, step, previous, random) ->
                series == 20 ? Double.NaN : 100 + 30 * Math.sin(step * (1 + series / 7.0)) + step % (series + 2);
        History with = Simulated.history(panel, catalog, ids, 80, law);
        History without = Simulated.history(panel, catalog, ids.subList(0, 20), 80, law);

        assertThat(Simulated.forecast(fitted(with), with).of(19))
                .isEqualTo(Simulated.forecast(fitted(with), without).of(19));
    }
}
