package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.engine.Engine;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.model.Forecast;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KnownAheadTest {
    private static final Models MODELS = ShippedModels.MODELS.with(new Heat());
    private static final int FIRST_DAY = 18_262;
    private static final int HORIZON = 3;
    private static final List<String> IDS = List.of("a", "b", "c", "d", "e");

    /** Forecasts the covariate at the target step, and -1 where there is none. */
    private record Heat() implements ModelType.Simple, Model {
        @Override
        public String name() {
            return "heat";
        }

        @Override
        public Model create(Panel panel) {
            return this;
        }

        @Override
        public void forecast(History history, Quantiles out) {
            for (int horizon = 1; horizon <= out.horizon(); horizon++) {
                double[] heat = history.covariate("heat", history.origin() + horizon);
                int levels = history.panel().levels().count();
                for (int cell = 0; cell < heat.length * levels; cell++) {
                    double value = heat[cell / levels];
                    out.at(horizon)[cell] = Double.isNaN(value) ? -1 : (float) value;
                }
            }
        }
    }

    private static Panel panel(String... settings) {
        return Panel.of(Settings.of("name=p", "step=1d", "known-ahead=heat", "values.min=-1")
                .assignAll(settings));
    }

    private static Catalog catalog(List<String> ids) {
        return Catalog.of(ids.stream()
                .map(id -> new Catalog.Entry(id, Map.of(), List.of()))
                .toList());
    }

    /** Series a and b, which have reported 1 January. */
    private static Simulation started(String... settings) {
        Settings all = panel("horizon=2", "quantiles=0.5", "model=heat", "calibrate=false")
                .settings();
        Simulation stream =
                new Simulation(1, MODELS).apply(Panel.of(all.assignAll(settings)), catalog(List.of("a", "b")));
        issued(report(stream, "2020-01-01").run());
        return stream;
    }

    private static Simulation report(Simulation stream, String time) {
        return stream.send("a", time, 10).send("b", time, 10);
    }

    private static Simulation heat(Simulation stream, String series, String time, double heat) {
        return stream.send(series, time, "null,\"covariates\":{\"heat\":" + heat + "}");
    }

    /** The forecasts since the last call, as {@code a r0 [20.0, -1.0]}. */
    private static List<String> issued(Simulation stream) {
        List<String> lines = stream.forecasts.stream()
                .map(each -> each.series() + " r" + each.revision() + " " + Arrays.toString(each.quantiles()))
                .toList();
        stream.forecasts.clear();
        return lines;
    }

    private static Frame newest(Simulation stream) {
        return stream.frames().get(stream.frames().size() - 1);
    }

    @Test
    void valuesThatComeAfterAStepClosedHaveItsForecastsIssuedAgain() {
        Simulation stream = heat(heat(started(), "a", "2020-01-02", 20), "a", "2020-01-04", 40);
        assertThat(issued(stream.run())).isEmpty();

        assertThat(issued(stream.crash().run().waitSeconds(1))).containsExactly("a r1 [20.0, -1.0]");
        assertThat(issued(heat(stream, "a", "2020-01-03", 30).waitSeconds(1))).containsExactly("a r2 [20.0, 30.0]");
        assertThat(issued(heat(stream.crash(), "a", "2020-01-03", 30).waitSeconds(600)))
                .isEmpty();
        assertThat(issued(report(stream, "2020-01-02").waitSeconds(5)))
                .containsExactly("a r0 [30.0, 40.0]", "b r0 [-1.0, -1.0]");
        assertThat(stream.rejects).isEmpty();
    }

    @Test
    void aValueThatFollowsItsSeriesReportIsARevisionEvenIfTheStepWasStillOpen() {
        Simulation stream = heat(started().send("a", "2020-01-02", 10), "a", "2020-01-03", 30);

        assertThat(issued(stream.waitSeconds(1))).isEmpty();
        assertThat(issued(stream.send("b", "2020-01-02", 10).waitSeconds(1)))
                .containsExactly("a r0 [-1.0, -1.0]", "b r0 [-1.0, -1.0]", "a r1 [30.0, -1.0]");
    }

    @Test
    void theLastValueSentCountsAndNoneWipesAReading() {
        Simulation stream = heat(heat(started(), "a", "2020-01-02", 1), "b", "2020-01-02", 2);
        heat(stream.send("a", "2020-01-02", "11,\"covariates\":{\"heat\":3}"), "a", "2020-01-02", 4);
        stream.send("b", "2020-01-02", "12,\"covariates\":{\"heat\":5}").run();
        assertThat(newest(stream).values()).containsExactly(11, 12);
        assertThat(newest(stream).covariates().get("heat")).containsExactly(4, 5);

        heat(stream, "b", "2020-01-02", 6).run().crash().run().waitSeconds(1);
        assertThat(newest(stream).values()).containsExactly(11, 12);
        assertThat(newest(stream).covariates().get("heat")).containsExactly(4, 6);
    }

    @Test
    void aLateReadingKeepsWhatWasKnownAheadEvenOfASkippedStep() {
        Simulation stream = heat(heat(started("idle-timeout=1s"), "b", "2020-01-02", 20), "b", "2020-01-03", 30);
        for (int day = 3; day <= 8; day++) {
            stream.send("a", "2020-01-0" + day, 10);
        }
        stream.waitSeconds(60)
                .crash()
                .send("b", "2020-01-02", 12)
                .send("b", "2020-01-03", 13)
                .waitSeconds(1);

        assertThat(stream.frames().get(1).values()).containsExactly(12);
        assertThat(stream.frames().get(1).covariates().get("heat")).containsExactly(20);
        assertThat(stream.frames().get(2).values()).containsExactly(10, 13);
        assertThat(stream.frames().get(2).covariates().get("heat")).containsExactly(Double.NaN, 30);
    }

    @Test
    void valuesAheadDoNotKeepASilentSeriesAliveThroughARestart() {
        Simulation stream = started("idle-timeout=1s");
        for (int day = 2; day <= 8; day++) {
            heat(stream, "b", "2020-01-0" + day, day).send("a", "2020-01-0" + day, 10);
        }
        issued(stream.waitSeconds(60));
        heat(stream.crash(), "b", "2020-01-08", 7).send("a", "2020-01-09", 10).waitSeconds(60);

        assertThat(issued(stream)).containsExactly("a r0 [-1.0, -1.0]");
    }

    @Test
    void finerValuesAreAveragedAndRevisedWhileTheNextStepIsOpen() {
        Simulation stream = started("values.interval=12h", "values.combine=sum");
        report(heat(heat(stream, "a", "2020-01-02T00:00", 10), "a", "2020-01-02T12:00", 30), "2020-01-01T12:00");
        assertThat(issued(stream.run())).contains("a r0 [20.0, -1.0]");

        heat(report(stream, "2020-01-02T00:00").run().crash(), "a", "2020-01-02T12:00", 50)
                .waitSeconds(1);
        assertThat(issued(stream)).containsExactly("a r1 [30.0, -1.0]");

        report(stream, "2020-01-02T12:00").run().crash();
        stream.send("a", "2020-01-02T00:00", "11,\"covariates\":{\"heat\":20}").waitSeconds(1);
        assertThat(newest(stream).values()).containsExactly(21, 20);
        assertThat(newest(stream).covariates().get("heat")[0]).isEqualTo(35);
    }

    @Test
    void valuesMayBeAHorizonFurtherInTheFutureThanReadings() {
        Simulation stream = new Simulation(1, MODELS).apply(panel("step=1y", "horizon=3"), Catalog.EMPTY);

        assertThat(heat(stream, "a", "2030", 1).run().reasons()).isEmpty();
        assertThat(heat(stream, "a", "2031", 1).send("a", "2030", 1).run().reasons())
                .containsExactly("future-time", "future-time");
    }

    @Test
    void aLongerHorizonShowsValuesThatWereWaiting() {
        Simulation stream = heat(started(), "a", "2020-01-04", 40).waitSeconds(1);
        Panel longer = panel("horizon=3", "quantiles=0.5", "model=heat", "calibrate=false");

        assertThat(issued(stream.apply(longer, catalog(List.of("a", "b"))).waitSeconds(1)))
                .last()
                .isEqualTo("a r2 [-1.0, -1.0, 40.0]");
    }

    /** At each origin, a fresh and different expectation of each step within the horizon. One series has none. */
    private static List<Frame> expectations(int day) {
        Random random = new Random(day);
        return IntStream.rangeClosed(day + 1, day + HORIZON)
                .mapToObj(target -> Frame.ofCovariates(
                        FIRST_DAY + target,
                        IDS,
                        Map.of(
                                "heat",
                                IntStream.range(0, IDS.size())
                                        .mapToDouble(series ->
                                                series == 2 ? Double.NaN : target % 9 + series + random.nextDouble())
                                        .toArray())))
                .toList();
    }

    private static Frame readings(int day) {
        return new Frame(
                FIRST_DAY + day,
                IDS,
                IntStream.range(0, IDS.size())
                        .mapToDouble(series -> day % 9 + series)
                        .toArray());
    }

    private static List<Data.Cell> cells(Panel panel, int from, int to) {
        return IntStream.range(from, to)
                .boxed()
                .flatMap(day -> Stream.concat(
                        Data.cells(new Dataset(panel, Catalog.EMPTY, IDS, expectations(day))).stream()
                                .filter(cell -> !cell.covariates().isEmpty()),
                        Data.cells(new Dataset(panel, Catalog.EMPTY, IDS, List.of(readings(day)))).stream()))
                .toList();
    }

    private static Panel ensemble(String... settings) {
        return Panel.of(panel("horizon=" + HORIZON, "auto.members=[last-value, heat]", "history=40")
                .settings()
                .assignAll(settings));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aBacklogOfRevisionsGivesTheOrderedForecastsWhateverCrashes(int seed) {
        Panel panel = ensemble("shards=" + seed);
        List<Frame> frames =
                IntStream.range(0, 100).mapToObj(KnownAheadTest::readings).toList();
        List<Forecast> expected = new ArrayList<>();
        for (Dataset shard :
                new Dataset(panel, catalog(IDS), IDS, frames).byShard().values()) {
            try (Engine engine = Engine.start(panel, catalog(IDS), MODELS)) {
                for (int day = 0; day < frames.size(); day++) {
                    engine.knowAhead(expectations(day));
                    expected.addAll(engine.step(shard.frames().get(day)).forecasts());
                }
            }
        }

        Simulation stream = new Simulation(3, MODELS).apply(panel, catalog(IDS)).send(cells(panel, 0, 100));

        assertThat(stream.runWithCrashes(new Random(seed)).lines()).hasSize(500).isEqualTo(Data.lines(expected));
    }

    @Test
    void theFramesThatTheTrainerReadsHaveTheFinalValues() {
        Simulation stream = new Simulation(1, MODELS).apply(ensemble(), catalog(IDS));

        Frame frame = newest(stream.send(cells(ensemble(), 0, 10)).run());

        assertThat(frame.covariates().get("heat"))
                .containsExactly(expectations(8).get(0).covariates().get("heat"));
    }

    @Test
    void aDamagedSnapshotLosesNoValueAhead() {
        Panel panel = ensemble("model=heat", "calibrate=false", "quantiles=0.5");
        Simulation stream = new Simulation(1, MODELS)
                .apply(panel, catalog(IDS))
                .send(cells(panel, 0, 45))
                .run();
        issued(stream);

        stream.tamper(shard -> Simulation.snapshotIn(shard).put(new byte[] {2, 1}));
        stream.send(Data.cells(new Dataset(panel, Catalog.EMPTY, IDS, List.of(readings(45)))))
                .run();

        assertThat(stream.meters.get("faircast.snapshots.damaged").counter().count())
                .isOne();
        assertThat(stream.forecasts)
                .filteredOn(each -> each.series().equals("a") && each.origin() == FIRST_DAY + 45)
                .extracting(each -> each.at(2, 0))
                .containsExactly((float) expectations(44).get(2).covariates().get("heat")[0]);
    }

    @Test
    void theStoreStaysBounded() {
        Panel panel = ensemble();
        Simulation stream = new Simulation(1, MODELS).apply(panel, catalog(IDS));
        long[] bytes = new long[15];

        // The store is trimmed when a transaction ends, and how much one holds depends on the machine's speed.
        Arrays.setAll(
                bytes,
                part -> stream.send(cells(panel, 100 * part, 100 * (part + 1)))
                        .run()
                        .storedBytes());

        assertThat(bytes[14]).isLessThan(2 * bytes[1]);
    }
}
