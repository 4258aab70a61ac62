package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PanelLifeTest {
    private static List<Long> originsOf(String series, Simulation stream, Dataset data) {
        return stream.forecasts.stream()
                .filter(forecast -> forecast.series().equals(series))
                .map(forecast -> forecast.origin() - data.firstStep())
                .toList();
    }

    private static List<Data.Cell> part(Dataset data, int from, int to) {
        return Data.cells(data.between(data.firstStep() + from, data.firstStep() + to));
    }

    @Test
    void aSeriesAppearsFallsSilentAndReturns() {
        Dataset data = Data.roads(4, 50);
        List<Data.Cell> cells = Data.cells(data).stream()
                .filter(cell -> cell.position() > 0 || (cell.step() - data.firstStep()) / 10 % 3 == 1)
                .toList();
        List<Long> origins = originsOf(
                data.series().get(0), Simulation.of(1, data).send(cells).run(), data);
        assertThat(origins).startsWith(10L).contains(19L, 40L, 49L).doesNotContain(30L, 39L);
    }

    @Test
    void stepsFollowTheZoneThroughBothClockChanges() {
        Simulation stream = Simulation.of("name=p", "step=1h", "zone=America/New_York", "grace=0");
        for (String time : List.of("03-08T00:00", "03-08T01:00", "03-08T03:00", "03-08T04:00")) {
            stream.send("a", "2020-" + time, 1);
        }
        for (String time : List.of("00:00-04:00", "01:00-04:00", "01:00-05:00", "02:00-05:00")) {
            stream.send("a", "2020-11-01T" + time, 1);
        }
        List<Long> steps =
                stream.waitSeconds(30).frames().stream().map(Frame::step).toList();
        assertThat(steps.subList(0, 4))
                .isEqualTo(
                        LongStream.range(0, 4).mapToObj(i -> steps.get(0) + i).toList());
        assertThat(steps.subList(4, 8))
                .isEqualTo(
                        LongStream.range(0, 4).mapToObj(i -> steps.get(4) + i).toList());
    }

    @Test
    void aLeapDayAndAMonthsLastMomentBelongToTheirMonth() {
        Simulation stream = Simulation.of("name=p", "step=1mo", "zone=Asia/Tokyo", "grace=0");
        stream.send("a", "2020-01-31T14:59:59Z", 1).send("a", "2020-02-29", 2).send("a", "2020-02-29T15:00:00Z", 3);
        assertThat(stream.run().frames()).extracting(frame -> frame.values()[0]).containsExactly(1.0, 2.0, 3.0);
    }

    @Test
    void settingsChangeWhileItRunsAndACrashDoesNotMoveTheChange() {
        Dataset data = Data.roads(6, 30);
        Dataset changed = Data.with(data, "horizon=5", "values.max=50", "groups.by=");
        Simulation calm = Simulation.of(2, data).send(part(data, 0, 9)).run();
        calm.apply(changed).send(part(data, 10, 29)).run();
        Simulation crashing =
                Simulation.of(2, data).send(part(data, 0, 9)).run().crash();
        crashing.apply(changed)
                .send(part(data, 10, 19))
                .run()
                .crash()
                .send(part(data, 20, 29))
                .run();
        assertThat(crashing.lines()).isEqualTo(calm.lines());
        assertThat(calm.forecasts.subList(0, 60)).allMatch(forecast -> forecast.horizon() == 3);
        assertThat(calm.forecasts.subList(60, 186)).allMatch(forecast -> forecast.at(5, 6) <= 50);
    }

    @Test
    void aChangeOfModelIsForecastAtOnceAndOnlyOnce() {
        Dataset data = Data.roads(3, 30, "model=holt");
        Dataset changed = Data.with(data, "model=last-value");
        Simulation stream = Simulation.of(1, data).send(Data.cells(data)).run();
        stream.forecasts.clear();

        stream.apply(changed).waitSeconds(1).crash().waitSeconds(1);

        double[] last = data.frames().get(29).values();
        assertThat(stream.forecasts)
                .extracting(Forecast::origin, Forecast::model, Forecast::revision, forecast -> forecast.at(1, 3))
                .containsExactlyElementsOf(Arrays.stream(last)
                        .mapToObj(value -> tuple(data.lastStep(), "last-value", 1, (float) value))
                        .toList());
    }

    @Test
    void aNewThresholdHasTheSameForecastsIssuedAgainAndOtherSettingsHaveNone() {
        Dataset data = Data.roads(6, 30, "hierarchy.by=freeway");
        Simulation stream = Simulation.of(1, data).send(Data.cells(data)).run();
        List<Forecast> newest = stream.forecasts.stream()
                .filter(forecast -> forecast.origin() == data.lastStep())
                .toList();
        stream.forecasts.clear();

        assertThat(stream.apply(Data.with(data, "grace=3", "audit.window=20")).waitSeconds(1).forecasts)
                .isEmpty();
        stream.apply(Data.with(data, "alerts.thresholds.jam.below=30")).waitSeconds(1);
        stream.apply(data).waitSeconds(1);

        assertThat(stream.forecasts).extracting(Forecast::revision).containsOnly(1);
        assertThat(stream.forecasts)
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("revision")
                .isEqualTo(newest);
    }

    @Test
    void anAggregateThatHasLostItsSeriesOrItsHierarchyIsTombstoned() {
        Simulation stream = Simulation.of("name=p", "step=1y", "grace=0");
        Panel plain = Panel.of("name=p", "step=1y", "grace=0");
        Panel summed = Panel.of(plain.settings().with("hierarchy.by", "kind"));
        stream.apply(summed, kinds("x", "y"))
                .send("a", "2001", 1)
                .send("b", "2001", 2)
                .run();
        assertThat(stream.forecastKeys).containsOnly("p/a", "p/b", "p/kind=x", "p/kind=y", "p/total");

        stream.apply(summed, kinds("x", "x")).waitSeconds(1);
        assertThat(stream.forecastKeys).containsOnly("p/a", "p/b", "p/kind=x", "p/total");

        stream.apply(summed, kinds("x", "y")).waitSeconds(1);
        assertThat(stream.forecastKeys).contains("p/kind=y");

        stream.apply(plain, kinds("x", "x")).crash().waitSeconds(1);
        assertThat(stream.forecastKeys).containsOnly("p/a", "p/b");
    }

    @Test
    void theShardThatASeriesHasLeftDoesNotPublishItsAggregate() {
        Panel panel = Panel.of("name=p", "step=1y", "grace=0", "shards=kind", "hierarchy.by=kind");
        Simulation stream = Simulation.of("name=p", "step=1y").apply(panel, Catalog.EMPTY);
        stream.send("a", "2001", 1)
                .send("a", "2002", 1)
                .waitSeconds(40)
                .forecasts
                .clear();

        stream.apply(panel, kinds("x", "y")).waitSeconds(1);

        assertThat(stream.forecasts).isEmpty();
    }

    private static Catalog kinds(String ofA, String ofB) {
        return Catalog.of(List.of(
                new Catalog.Entry("a", Map.of("kind", ofA), List.of()),
                new Catalog.Entry("b", Map.of("kind", ofB), List.of())));
    }

    @Test
    void aSeriesThatIsGivenItsShardAttributeMovesAndIsNeverForecastTwice() {
        Dataset data = Data.roads(6, 20, "shards=freeway");
        Catalog lacking =
                Catalog.of(data.catalog().series().values().stream().skip(2).toList());
        Catalog lackingOne =
                Catalog.of(data.catalog().series().values().stream().skip(1).toList());
        Simulation stream = Simulation.of(1, data)
                .apply(data.panel(), lacking)
                .send(part(data, 0, 9))
                .run();
        stream.apply(data.panel(), lackingOne).send(part(data, 10, 19)).waitSeconds(1);
        List<Long> all = LongStream.range(0, 20).boxed().toList();
        assertThat(originsOf(data.series().get(0), stream, data)).isEqualTo(all);
        assertThat(originsOf(data.series().get(1), stream, data)).isEqualTo(all);
    }

    @Test
    void observationsThatComeJustAheadOfTheirPanelAreNotLost() {
        Dataset data = Data.roads(6, 20);
        Simulation stream =
                Simulation.of(2, data).delete().send(part(data, 0, 9)).waitSeconds(29);
        stream.crash().apply(data).send(part(data, 10, 19)).run();
        assertThat(stream.lines()).isEqualTo(Data.expected(data));
    }

    @Test
    void rejectsCanBeSentAgainOnceTheirPanelExists() {
        Dataset data = Data.roads(3, 5);
        Simulation stream =
                Simulation.of(1, data).delete().send(Data.cells(data)).waitSeconds(30);
        assertThat(stream.reasons()).hasSize(15).containsOnly("unknown-panel");
        assertThat(stream.storedBytes()).isZero();
        assertThat(stream.files()).isEmpty();
        stream.apply(data)
                .rejects
                .forEach(reject -> stream.send(reject.getValue().array()));
        assertThat(stream.run().lines()).isEqualTo(Data.expected(data));
    }

    @Test
    void deletingAPanelFreesItsStateAndItsNameStartsAfresh() {
        Dataset data = Data.roads(6, 20, "shards=2");
        Simulation stream = Simulation.of(2, data).send(Data.cells(data)).run();
        assertThat(stream.delete().crash().run().storedBytes()).isZero();
        assertThat(stream.frames()).isEmpty();
        stream.apply(data).send(Data.cells(data)).run().forecasts.clear();
        assertThat(stream.delete().apply(data).send(Data.cells(data)).run().lines())
                .isEqualTo(Data.expected(data));
        assertThat(stream.frames()).hasSize(40);
    }

    @Test
    void panelsOfDifferentStepsKeepTheirOwnClocks() {
        Dataset roads = Data.roads(3, 10);
        Simulation stream = Simulation.of("name=years", "step=1y", "grace=0").send("a", "1971-01-01", 1);
        stream.send("a", "1972-01-01", 2).apply(roads).send(Data.cells(roads)).run();
        assertThat(stream.forecasts).extracting(Forecast::origin).contains(1971L, 1972L, roads.lastStep());
    }
}
