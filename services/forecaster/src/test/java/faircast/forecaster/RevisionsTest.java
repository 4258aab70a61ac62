package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import faircast.NowcastStep;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.model.Completeness;
import faircast.core.model.Forecast;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.simulation.Enrollment;
import faircast.core.simulation.Scenario;
import faircast.fairness.scores.StepScores;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RevisionsTest {
    /** Series a and b on five days, each with the values 10, 20, 30, 40 and 50. */
    private static Simulation fiveDays(String... settings) {
        Stream<String> base = Stream.of("name=p", "step=1d", "horizon=1", "quantiles=0.5", "model=last-value");
        Simulation stream = new Simulation(1, ShippedModels.MODELS)
                .apply(
                        Panel.of(Stream.concat(base, Stream.of(settings)).toArray(String[]::new)),
                        Catalog.of(Stream.of("a", "b")
                                .map(id -> new Catalog.Entry(id, Map.of(), List.of()))
                                .toList()));
        for (int day = 1; day <= 5; day++) {
            stream.send("a", "2020-01-0" + day, day * 10).send("b", "2020-01-0" + day, day * 10);
        }
        stream.run().forecasts.clear();
        stream.scores.clear();
        return stream;
    }

    private static void assertIssued(Simulation stream, int revision, float median) {
        assertThat(stream.forecasts)
                .extracting(Forecast::series, Forecast::revision, forecast -> forecast.at(1, 0))
                .containsExactly(tuple("a", revision, median));
        stream.forecasts.clear();
    }

    @Test
    void correctionsAreGatheredAndThenOnlyTheirSeriesIsIssuedAgain() {
        Simulation stream = fiveDays()
                .send("a", "2020-01-05", 51)
                .send("a", "2020-01-05", 57)
                .run();
        assertThat(stream.forecasts).isEmpty();
        assertIssued(stream.crash().waitSeconds(1), 1, 57);
        assertThat(stream.frames().get(4).values()).containsExactly(57, 50);
        assertThat(stream.scores).extracting(StepScores::absoluteError).containsExactly(17.0 + 10);
        assertIssued(stream.crash().send("a", "2020-01-05", 58).waitSeconds(1), 2, 58);
    }

    @Test
    void aSeriesThatIsAlwaysRevisedGetsANowcastThroughCrashesAndOneThatNeverIsGetsNone() {
        Simulation stream = fiveDays("screen=false");
        for (int day = 6; day <= 29; day++) {
            stream.send("a", "2020-01-%02d".formatted(day - 1), 50)
                    .waitSeconds(1)
                    .crash();
            stream.send("a", "2020-01-%02d".formatted(day), 40).send("b", "2020-01-%02d".formatted(day), 50);
        }
        stream.run();

        assertThat(stream.nowcasts).containsOnlyKeys("p/a");
        assertThat(stream.nowcasts.get("p/a").getSteps())
                .extracting(step -> step.getTime().toString(), NowcastStep::getReported, NowcastStep::getQuantiles)
                .containsExactly(tuple("2020-01-29T00:00:00Z", 40.0, List.of(50f)));
        assertThat(stream.scores.get(stream.scores.size() - 1).completeness())
                .containsExactly(new Completeness("a", 23 * 40, 23 * 50));

        stream.send("a", "2020-01-29", 50).waitSeconds(1);
        assertThat(stream.nowcasts.get("p/a").getSteps())
                .extracting(NowcastStep::getReported)
                .containsExactly(50.0);
    }

    @Test
    void theFirstIssueIsTheOneThatIsScored() {
        Simulation stream = fiveDays().send("a", "2020-01-05", 59).waitSeconds(1);
        stream.send("a", "2020-01-06", 60).send("b", "2020-01-06", 50).run();
        assertThat(stream.scores.get(1).absoluteError()).isEqualTo(10);
    }

    @Test
    void aCorrectedRunningTotalChangesItsOwnStepAndTheNext() {
        Simulation stream =
                fiveDays("values.cumulative=true").send("a", "2020-01-04", 47).waitSeconds(1);
        assertIssued(stream, 1, 3);
        assertThat(stream.scores).extracting(StepScores::absoluteError).containsExactly(7.0, 7.0);
    }

    @Test
    void aNullWithdrawsAValueAndATombstoneIsRejected() {
        Simulation stream =
                fiveDays().send("a", "2020-01-05", null).send((byte[]) null).waitSeconds(1);
        assertIssued(stream, 1, 40);
        assertThat(stream.frames().get(4).series()).containsExactly("b");
        assertThat(stream.reasons()).containsExactly("tombstone");
    }

    @Test
    void aValueOlderThanTheHistoryIsRejectedWithItsBytes() {
        Simulation stream = fiveDays("history=3").send("a", "2020-01-02", 1).waitSeconds(1);
        assertThat(stream.reasons()).containsExactly("too-old");
        assertThat(stream.rejects.get(0).getMessage()).contains("2020-01-02 is older", "begins at 2020-01-03");
        assertThat(stream.rejects.get(0).getValue().array()).asString().contains("\"time\":\"2020-01-02\"");
        assertThat(stream.forecasts).isEmpty();
    }

    @Test
    void sendingTheSameDataTwiceIssuesNothingNew() {
        Dataset data = Data.roads(6, 30);
        Simulation stream = Simulation.of(2, data).send(Data.cells(data)).run();
        stream.send(Data.cells(data)).waitSeconds(100);
        assertThat(stream.lines()).isEqualTo(Data.expected(data));
        assertThat(stream.scores).hasSize(30);
    }

    @Test
    void aCorrectedSeriesAggregatesAreIssuedAgainToo() {
        Dataset data = Enrollment.simulate(Scenario.of(12, 8, 0));
        List<Data.Cell> cells = Data.cells(data);
        Simulation stream = Simulation.of(1, data).send(cells).run();
        Data.Cell last = cells.get(cells.size() - 1);
        stream.forecasts.clear();
        stream.send(List.of(last.withValue(2 * last.value()))).waitSeconds(1);
        String parent = data.panel()
                .hierarchy()
                .orElseThrow()
                .parentOf(last.series(), data.catalog())
                .orElseThrow();
        assertThat(stream.forecasts)
                .extracting(Forecast::series)
                .containsExactlyInAnyOrder(last.series(), parent, "total");
    }

    @Test
    void lateReadingsOutliveAFailureOfTheEngine() {
        Simulation stream = new Simulation(
                        1,
                        new Models(
                                List.of(new FailingToForget()),
                                ShippedModels.MODELS
                                        .trainedFor(Panel.of("name=p", "step=1d"))
                                        .orElseThrow(),
                                List.of()))
                .apply(Panel.of("name=p", "step=1d", "history=2", "grace=0"), Catalog.EMPTY)
                .send("gone", "2020-01-01", 1);
        for (int day = 1; day <= 9; day++) {
            stream.send("a", "2020-01-0" + day, day).waitSeconds(60);
        }

        stream.send("a", "2020-01-09", 90).send("new", "2020-01-09", 7).waitSeconds(1);

        assertThat(stream.meters.get("faircast.model.failures").counter().count())
                .isPositive();
        Frame newest = stream.frames().stream()
                .max(Comparator.comparingLong(Frame::step))
                .orElseThrow();
        assertThat(newest.series()).containsExactly("a", "new");
        assertThat(newest.values()).containsExactly(90, 7);
    }

    /** The engine does not guard {@link Model#forget}, so this fails it when a position is used again. */
    private static final class FailingToForget implements ModelType.Simple, Model {
        @Override
        public String name() {
            return "failing";
        }

        @Override
        public Model create(Panel panel) {
            return this;
        }

        @Override
        public void forecast(History history, Quantiles out) {}

        @Override
        public void forget(int series) {
            throw new IllegalStateException("it cannot forget");
        }
    }

    @Test
    void aBacklogWhoseStepsRunBesideTheirSendingGivesWhatSingleStepsDo() {
        Dataset data = Data.roads(70, 30, "auto.members=[holt]");
        List<Data.Cell> cells = new ArrayList<>(Data.cells(data));
        cells.add(70 * 20, cells.get(70 * 19).withValue(1));
        Simulation single = Simulation.of(1, data);
        for (int from = 0; from < cells.size(); from += 70) {
            single.send(cells.subList(from, Math.min(cells.size(), from + 70))).run();
        }

        Simulation backlog = Simulation.of(1, data).send(cells).run();

        assertThat(backlog.forecasts).hasSize(70 * 30 + 1);
        assertThat(backlog.forecasts).usingRecursiveComparison().isEqualTo(single.forecasts);
        assertThat(backlog.scoreBytes()).containsExactlyElementsOf(single.scoreBytes());
    }

    @Test
    void crashesAmongCorrectionsChangeNothing() {
        Dataset data = Data.roads(8, 120, "history=30");
        Random random = new Random(3);
        List<Data.Cell> cells = new ArrayList<>();
        for (Data.Cell cell : Data.cells(data)) {
            cells.add(cell);
            if (random.nextInt(25) == 0) {
                cells.add(cells.get(Math.max(0, cells.size() - 1 - random.nextInt(60)))
                        .withValue(random.nextInt(70)));
            }
        }
        Simulation calm = Simulation.of(1, data).send(cells).waitSeconds(1);
        Simulation crashing =
                Simulation.of(1, data).send(cells).runWithCrashes(random).waitSeconds(1);
        assertThat(calm.forecasts).anyMatch(forecast -> forecast.revision() > 0);
        assertThat(crashing.lines()).isEqualTo(calm.lines());
        assertThat(crashing.scoreBytes()).containsExactlyElementsOf(calm.scoreBytes());
    }
}
