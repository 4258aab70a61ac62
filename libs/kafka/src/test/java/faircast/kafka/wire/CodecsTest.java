package faircast.kafka.wire;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.GroupCorrection;
import faircast.core.model.MemberWeights;
import faircast.core.panel.Panel;
import faircast.kafka.SchemasInMemory;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CodecsTest {
    private static final PanelId ID = new PanelId("p", 42);
    private static final Panel PANEL = Panel.of("name=p", "step=1y", "horizon=2", "quantiles=[0.1, 0.5]");
    private static final Forecast FORECAST =
            new Forecast("s", 2019, "auto+graph", 3, 1, 2, new float[] {1, 2, 3.5f, 4});

    private final Wire wire = new Wire(new SchemasInMemory(), "");

    @Test
    void absentHorizonsAreReadByAvroAndByHand() {
        ForecastCodec codec = new ForecastCodec(wire);

        byte[] value = codec.encode(ID, PANEL, List.of(FORECAST.withAbsentHorizons(List.of(1, 2))))
                .get(0)
                .value();

        assertThat(wire.codec(Topic.FORECASTS, faircast.Forecast.class)
                        .decode(value)
                        .getAbsentHorizons())
                .containsExactly(1, 2);
        assertThat(codec.decode(value).forecast().absentHorizons()).containsExactly(1, 2);
    }

    @Test
    void aForecastWrittenByHandIsWhatAvroWouldWrite() {
        Forecast later = new Forecast("t", 2020, "holt", 0, 0, 2, new float[] {5, 6, 7, 8});
        AvroCodec<faircast.Forecast> avro = wire.codec(Topic.FORECASTS, faircast.Forecast.class);
        ForecastCodec codec = new ForecastCodec(wire);

        List<Keyed> records = codec.encode(ID, PANEL, List.of(later, FORECAST));

        faircast.Forecast expected = new faircast.Forecast(
                "p",
                42L,
                year(2019),
                2019L,
                List.of(year(2020), year(2021)),
                List.of(0.1, 0.5),
                "s",
                List.of(List.of(1f, 2f), List.of(3.5f, 4f)),
                "auto+graph",
                3,
                1);
        assertThat(records.get(1).key()).isEqualTo("p/s");
        assertThat(avro.decode(records.get(1).value())).isEqualTo(expected);
        assertThat(codec.decode(avro.encode(expected)).forecast())
                .usingRecursiveComparison()
                .isEqualTo(FORECAST);
    }

    @Test
    void meansAreReadByAvroAndByHand() {
        ForecastCodec codec = new ForecastCodec(wire);
        Forecast forecast =
                new Forecast("s", 2019, "auto", 0, 0, 2, FORECAST.quantiles(), List.of(2), new float[] {2.5f, 9});

        byte[] value = codec.encode(ID, PANEL, List.of(forecast)).get(0).value();

        assertThat(wire.codec(Topic.FORECASTS, faircast.Forecast.class)
                        .decode(value)
                        .getMeans())
                .containsExactly(2.5f, 9f);
        assertThat(codec.decode(value).forecast()).usingRecursiveComparison().isEqualTo(forecast);
    }

    @Test
    void aStatusWithTooManyCorrectionsKeepsThoseThatAreOffAndThenTheLargest() {
        StatusCodec codec = new StatusCodec(wire);
        List<GroupCorrection> all = IntStream.rangeClosed(1, 50_000)
                .mapToObj(size -> new GroupCorrection("zip", "z" + size, size, 0.1, 1.2, 0.3, -0.04, size != 7))
                .toList();

        byte[] value = codec.encode(new StatusCodec.Status(ID, "0", 1, MemberWeights.NONE, List.of(), all))
                .value();

        assertThat(value.length).isLessThan(250_000);
        assertThat(codec.decode(value).corrections()).hasSizeGreaterThan(4_000).startsWith(all.get(6), all.get(49_999));
    }

    @Test
    void jsonHasTheFieldNamesAndIsoTimes() {
        byte[] value = new ForecastCodec(wire)
                .encode(ID, PANEL, List.of(FORECAST))
                .get(0)
                .value();

        assertThat(new JsonRecords(wire.registry()).toJson(value, ZoneOffset.ofHours(2)))
                .contains("\"origin\":\"2019-01-01T02:00:00+02:00\"", "\"quantiles\":[[1.0,2.0],[3.5,4.0]]");
    }

    @Test
    void aLargeFrameTravelsInChunksAndEditionsAreNeverMixed() {
        FrameCodec codec = new FrameCodec(wire);
        List<String> ids =
                IntStream.range(0, 60_000).mapToObj(i -> "series-" + i).toList();
        Frame first = new Frame(-3, ids, new Random(1).doubles(ids.size()).toArray());
        Frame amended = new Frame(-3, ids, new Random(2).doubles(ids.size()).toArray(), Map.of("x", first.values()));
        List<Keyed> records = new ArrayList<>(codec.encode(ID, "a/b", amended));
        Collections.reverse(records);
        Chunks chunks = new Chunks();
        codec.encode(ID, "a/b", first).forEach(record -> chunks.add(codec.decode(record.value())));

        List<byte[]> joined = records.stream()
                .flatMap(record -> chunks.add(codec.decode(record.value())).stream())
                .toList();

        assertThat(records).hasSizeGreaterThan(2).allMatch(record -> record.value().length < 1 << 20);
        assertThat(joined).containsExactly(FrameCodec.toBytes(amended));
        assertThat(FrameCodec.fromBytes(joined.get(0)).covariates().get("x")).isEqualTo(first.values());
        assertThat(FrameKey.parse(records.get(0).key())).isEqualTo(new FrameKey(ID, "a/b", -3));
    }

    @Test
    void theRejectOfAHugeRecordStillFitsInOne() {
        RejectCodec codec = new RejectCodec(wire);
        BadRecordException problem = new BadRecordException(RejectReason.OVER_LIMIT, "too large");

        byte[] value = codec.encode(problem, new byte[1 << 20], new byte[1 << 20], Instant.EPOCH)
                .value();

        assertThat(value.length).isLessThan(1 << 20);
        assertThat(codec.decode(value).getTruncated()).isTrue();
    }

    private static Instant year(int year) {
        return Instant.parse(year + "-01-01T00:00:00Z");
    }
}
