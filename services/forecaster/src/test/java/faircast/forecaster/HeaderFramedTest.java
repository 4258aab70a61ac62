package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.Observation;
import faircast.core.history.Dataset;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.Keyed;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class HeaderFramedTest {
    private static final UUID GUID = new UUID(-1, 7);

    private final Dataset data = Data.roads(6, 10, "history=50");
    private final Simulation stream = Simulation.of(1, data);

    @Test
    void recordsKeepTheirHeadersWhileTheyWaitForTheRegistryAndThenForTheirPanel() {
        stream.guids.put(GUID, Observation.getClassSchema());
        stream.delete().isRegistryDown = true;
        Data.cells(data).forEach(cell -> stream.send(framed(cell)));
        stream.waitSeconds(60).crash().isRegistryDown = false;
        assertThat(stream.waitSeconds(1).crash().forecasts).isEmpty();

        stream.apply(data).runWithCrashes(new Random(7));

        assertThat(stream.lines()).isEqualTo(Data.expected(data));
        assertThat(stream.rejects).isEmpty();
    }

    @Test
    void aRecordThatItsShardRejectsCanBeDecodedFromTheRejectAlone() {
        stream.guids.put(GUID, Observation.getClassSchema());
        Data.Cell old = new Data.Cell("a", 0, data.firstStep() - 1_000, 4.5, Map.of());

        stream.send(Data.cells(data)).run().send(framed(old)).run();

        assertThat(stream.reasons()).containsExactly("too-old");
        byte[] kept = Chunks.bytesOf(stream.rejects.get(0).getValue());
        assertThat(stream.process
                        .codecs()
                        .observations()
                        .decode(kept, panel -> ZoneOffset.UTC)
                        .getValue())
                .isEqualTo(4.5);
    }

    @Test
    void aMalformedHeaderAndAnUnknownGuidEachGiveOneRejectAndTheForecastsGoOn() {
        HeaderFramed unknown = framed(Data.cells(data).get(0));

        stream.send(new HeaderFramed(unknown.bare(), new byte[] {1, 2}))
                .send(unknown)
                .send(Data.cells(data))
                .run();

        assertThat(stream.reasons()).containsExactly("unreadable", "unknown-schema");
        assertThat(stream.rejects.get(0).getMessage()).contains("__value_schema_id", "0x0102");
        assertThat(stream.rejects.get(1).getMessage()).contains(GUID.toString());
        assertThat(stream.lines()).isEqualTo(Data.expected(data));
    }

    private HeaderFramed framed(Data.Cell cell) {
        Keyed prefixed = cell.encode(data.panel(), stream.process.codecs().observations());
        return HeaderFramed.of(prefixed, GUID);
    }
}
