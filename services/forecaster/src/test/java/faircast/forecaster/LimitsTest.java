package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import faircast.core.intake.IntakeLimits;
import faircast.core.panel.Panel;
import faircast.core.simulation.Enrollment;
import faircast.core.simulation.Scenario;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.Wire;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    @Test
    void eachRecordPastALimitGivesOneRejectAndTheForecastsGoOn() {
        Dataset data = Enrollment.simulate(Scenario.of(6, 5, 0));
        String covariates =
                IntStream.range(0, 33).mapToObj("\"c%d\":1"::formatted).collect(Collectors.joining(","));
        Simulation stream = Simulation.of(1, data)
                .send(new byte[] {1, 2, 3})
                .send(new byte[900_000])
                .send("x".repeat(257), "2020-01-01", 1)
                .send("a", "2020-01-01", "1,\"x\":" + "[".repeat(10_000) + "]".repeat(10_000))
                .send("a", "2020-01-01", "1,\"covariates\":{" + covariates + "}")
                .send("a", "2020-01-01", "1e31")
                .send("a", "2126-01-01", 1)
                .send("total", "2020-01-01", 1)
                .send(Data.cells(data))
                .run();
        assertThat(stream.reasons())
                .hasSize(8)
                .endsWith("over-limit", "invalid-value", "future-time", "reserved-series");
        assertThat(stream.lines()).isEqualTo(Data.expected(data));
        assertThat(stream.meters
                        .get("faircast.rejects")
                        .tag("reason", "future-time")
                        .counter()
                        .count())
                .isEqualTo(1);
    }

    @Test
    void aPanelWithSettingsThatCannotRunRejectsItsRecordsAndStopsNoOther() {
        Dataset data = Data.roads(3, 5);
        Simulation stream = Simulation.of("name=bad", "step=1d", "model=oracle").send("a", "2020-01-01", 1);
        stream.apply(data).send(Data.cells(data)).waitSeconds(30);
        assertThat(stream.rejects.get(0).getMessage()).contains("oracle", "must be one of");
        assertThat(stream.lines()).isEqualTo(Data.expected(data));
    }

    @Test
    void aFullShardOfLongIdsFitsInRecordsAndRejectsOneMore() {
        String[] settings = {"name=p", "step=1d", "horizon=1", "grace=0", "model=last-value"};
        Simulation stream = Simulation.of(settings);
        int most = IntakeLimits.maxSeries(Panel.of(settings));
        for (String day : List.of("2020-01-01", "2020-01-02")) {
            IntStream.range(0, most).forEach(series -> stream.send("s".repeat(60) + series, day, series));
            stream.run().crash();
        }
        assertThat(stream.send("more", "2020-01-02", 1).run().reasons()).containsExactly("over-limit");
        assertThat(stream.forecasts).hasSize(2 * most);
    }

    @Test
    void stateAndTopicsStayBoundedWhileIdsComeAndGoForEver() {
        Dataset data = Data.roads(8, 2_400, "history=50", "model=holt");
        Simulation stream = Simulation.of(1, data);
        long[] bytes = new long[6];
        for (int part = 0; part < bytes.length; part++) {
            long from = data.firstStep() + part * 400L;
            stream.send(Data.cells(data.between(from, from + 399)).stream()
                    .map(cell -> new Data.Cell(
                            cell.position() > 1 ? cell.series() : cell.series() + "-" + cell.step() / 20,
                            cell.position(),
                            cell.step(),
                            cell.value(),
                            Map.of()))
                    .toList());
            bytes[part] = stream.waitSeconds(60).storedBytes();
            // The history, as much again for screening, and the steps since the last snapshot.
            assertThat(stream.frames()).hasSizeBetween(101, 151);
            assertThat(stream.forecastKeys).hasSizeBetween(8, 20);
        }
        assertThat(bytes[5]).isLessThan(bytes[0] * 3 / 2);
    }

    @Test
    void whileTheRegistryIsDownRecordsWaitInOrderAndNoSilenceCounts() {
        Dataset data = Data.roads(6, 10);
        Simulation stream = Simulation.of(3, data);
        Data.Cell first = Data.cells(data).get(0);
        ObservationCodec otherProducer = new ObservationCodec(new Wire(stream, "other."));
        stream.isRegistryDown = true;
        stream.send(first.withValue(1).encode(data.panel(), otherProducer).value());
        stream.send(Data.cells(data)).waitSeconds(60).crash().waitSeconds(60);
        assertThat(stream.forecasts).isEmpty();
        stream.isRegistryDown = false;
        assertThat(stream.waitSeconds(1).lines()).isEqualTo(Data.expected(data));
        assertThat(stream.rejects).isEmpty();
    }

    @Test
    void aFloodOfUnknownPanelsDoesNotAllWait() {
        Simulation stream = Simulation.of("name=p", "step=1d");
        String json = "{\"panel\":\"p%d\",\"series\":\"a\",\"time\":\"2020-01-01\",\"value\":1}";
        IntStream.range(0, 1_500).forEach(i -> stream.send(json.formatted(i).getBytes(StandardCharsets.UTF_8)));
        assertThat(stream.run().rejects).hasSize(500);
        assertThat(stream.waitSeconds(30).rejects).hasSize(1_500);
    }
}
