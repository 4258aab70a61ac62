package faircast.kafka.panels;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.PanelDefinition;
import faircast.SeriesDefinition;
import faircast.kafka.SchemasInMemory;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PanelRecordsTest {
    private final Wire wire = new Wire(new SchemasInMemory(), "");
    private final PanelRecords records = new PanelRecords(wire);

    @Test
    void aPanelWaitsForAllOfItsSeries() {
        panel(1, "1d", 10, 2);
        series(10, "a");
        assertThat(records.inEffect()).isEmpty();
        assertThat(records.problem("p")).contains("1 of its 2 series have been read");

        series(10, "b");
        assertThat(records.inEffect().get("p").catalog().series()).containsOnlyKeys("a", "b");
    }

    @Test
    void seriesThatComeAheadOfTheirPanelRecordChangeNothingYet() {
        series(10, "a");
        panel(1, "1d", 10, 1);
        series(11, "b");
        assertThat(records.inEffect().get("p").catalog().series()).containsOnlyKeys("a");

        panel(2, "1d", 11, 1);
        assertThat(records.inEffect().get("p").catalog().series()).containsOnlyKeys("b");
    }

    @Test
    void aRecordThatCannotBeHonouredLeavesTheOneBeforeIt() {
        panel(1, "1d", 10, 0);
        panel(2, "1w", 10, 0);
        panel(3, "soon", 10, 0);

        assertThat(records.inEffect().get("p").version()).isEqualTo(1);
        assertThat(records.problem("p").orElseThrow()).contains("soon");
    }

    @Test
    void aProcessThatStartsLaterRefusesTheSameRecords() {
        records.accept(new Received(Topic.PANELS, 0, "p", encoded(1, "1d", 10, 0)));
        records.accept(new Received(Topic.PANELS, 0, "p", encoded(2, "1w", 10, 0)));
        records.settle();

        assertThat(records.inEffect().get("p").version()).isEqualTo(1);
        assertThat(records.problem("p").orElseThrow()).contains("step cannot change from 1d to 1w");

        panel(2, "1d", 10, 0);

        assertThat(records.problem("p")).isEmpty();
    }

    private void panel(int version, String step, long seriesVersion, int count) {
        deliver(Topic.PANELS, "p", encoded(version, step, seriesVersion, count));
    }

    private byte[] encoded(int version, String step, long seriesVersion, int count) {
        PanelDefinition record =
                new PanelDefinition("p", 1L, version, Map.of("step", List.of(step)), seriesVersion, count);
        return wire.codec(Topic.PANELS, PanelDefinition.class).encode(record);
    }

    private void series(long version, String id) {
        SeriesDefinition record = new SeriesDefinition("p", version, id, Map.of(), List.of());
        deliver(
                Topic.SERIES,
                "p/" + id,
                wire.codec(Topic.SERIES, SeriesDefinition.class).encode(record));
    }

    private void deliver(Topic topic, String key, byte[] value) {
        records.accept(new Received(topic, 0, key, value));
        records.settle();
    }
}
