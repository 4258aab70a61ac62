package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.kafka.wire.FrameKey;
import faircast.kafka.wire.LastReading;
import faircast.kafka.wire.PublishedForecast;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The past forecasts that are kept, and what each forecast says of its series' last reading. */
class ArchiveTest {
    private static List<Forecast> archived(Simulation stream) {
        return stream.archive.values().stream()
                .flatMap(
                        value -> stream.process.codecs().archive().orElseThrow().decode(value, series -> true).stream())
                .map(PublishedForecast::forecast)
                .toList();
    }

    private static List<Long> origins(Simulation stream, Dataset data) {
        return stream.archive.keySet().stream()
                .map(key -> FrameKey.parse(key).step() - data.firstStep())
                .sorted()
                .toList();
    }

    @Test
    void itHoldsTheFirstIssuesWhateverIsRevisedOrCrashes() {
        Dataset data = Data.roads(6, 30, "model=holt", "shards=2");
        List<Data.Cell> cells = Data.cells(data);
        Simulation stream = Simulation.of(2, data).send(cells).runWithCrashes(new Random(1));

        stream.send(List.of(cells.get(cells.size() - 1).withValue(1))).waitSeconds(6);

        assertThat(stream.forecasts).anyMatch(forecast -> forecast.revision() == 1);
        assertThat(Data.lines(archived(stream))).isEqualTo(Data.expected(data));
    }

    @Test
    void olderOriginsAreThinnedToOneAnHourAndThenRemoved() {
        Dataset data = Data.roads(2, 60, "model=last-value", "archive.keep=4h", "archive.keep-all=3");

        Simulation stream = Simulation.of(1, data).send(Data.cells(data)).runWithCrashes(new Random(2));

        assertThat(origins(stream, data)).containsExactly(12L, 24L, 36L, 48L, 57L, 58L, 59L);
        assertThat(stream.delete().waitSeconds(1).waitSeconds(1).archive).isEmpty();
    }

    @Test
    void aPanelMayKeepNone() {
        Dataset data = Data.roads(2, 5, "model=last-value", "archive.keep=0");

        Simulation stream = Simulation.of(1, data).send(Data.cells(data)).run();

        assertThat(stream.forecasts).hasSize(10);
        assertThat(stream.archive).isEmpty();
    }

    @Test
    void aLargeStepTakesSeveralRecordsAndAllAreRemoved() {
        Dataset data = Data.roads(150, 3, "model=last-value", "horizon=200", "archive.keep=1");

        Simulation stream = Simulation.of(1, data).send(Data.cells(data)).run();

        assertThat(origins(stream, data)).hasSizeGreaterThan(1).containsOnly(2L);
        assertThat(archived(stream)).hasSize(150);
    }

    @Test
    void aForecastIsStaleOnceItsSeriesHasMissedMoreStepsThanTheGrace() {
        Dataset data = Data.roads(3, 7, "model=last-value");
        List<Data.Cell> cells = new ArrayList<>(Data.cells(data));
        cells.replaceAll(
                cell -> cell.position() == 0 && cell.step() > data.firstStep() + 4 ? cell.withValue(Double.NaN) : cell);
        long last = data.panel().grid().timeOf(data.firstStep() + 4);

        assertThat(Simulation.of(1, data).send(cells).run().published)
                .filteredOn(each -> each.forecast().series().equals(cells.get(0).series()))
                .map(each -> each.lastReading().orElseThrow())
                .endsWith(new LastReading(last, false), new LastReading(last, false), new LastReading(last, true));
    }
}
