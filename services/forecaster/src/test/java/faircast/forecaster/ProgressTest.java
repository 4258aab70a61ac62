package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.InputProgress;
import faircast.OpenStepProgress;
import faircast.ProgressRecord;
import faircast.ShardProgress;
import faircast.core.history.Dataset;
import faircast.kafka.progress.ProgressCodec;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What the forecaster says that it is waiting for. */
class ProgressTest {
    private final Dataset data = Data.roads(5, 6, "model=last-value", "idle-timeout=10m");
    private final List<Data.Cell> cells = Data.cells(data);
    private final Simulation stream = Simulation.of(1, data);

    private ShardProgress shard() {
        return stream.waitSeconds(1).progress.values().stream()
                .map(ProgressRecord::getShard)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    private Instant timeOf(int index) {
        return Instant.ofEpochMilli(data.panel().grid().timeOf(data.firstStep() + index));
    }

    @Test
    void anOpenStepNamesWhoOwesItAndClosesWhenItSaidItWould() {
        stream.send(cells.subList(0, 29));
        ShardProgress shard = shard();
        OpenStepProgress open = shard.getOpen();

        assertThat(shard.getClosed()).isEqualTo(timeOf(4));
        assertThat(List.of(open.getTime(), open.getLive(), open.getReported(), open.getOwing()))
                .containsExactly(timeOf(5), 5, 4, List.of(cells.get(29).series()));
        int left = (int) Duration.between(stream.now(), open.getClosesAt()).toSeconds();
        assertThat(stream.waitSeconds(left - 1).forecasts).hasSize(25);
        assertThat(stream.waitSeconds(1).forecasts).hasSize(30);
        assertThat(shard().getOpen()).isNull();
    }

    @Test
    void aStepThatMostSeriesLackHasNoTimeToClose() {
        stream.send(cells.subList(0, 27));

        assertThat(shard().getOpen().getClosesAt()).isNull();
    }

    @Test
    void aReadingFromTheFutureIsShownAndNobodyOwesItsStep() {
        stream.send(cells).run().send(cells.get(0).series(), "2026-06-01T00:00Z", 1);
        ShardProgress shard = shard();

        assertThat(shard.getOpen()).isNull();
        assertThat(shard.getFuture().getFirst()).isEqualTo("2026-06-01T00:00:00Z");
        assertThat(shard.getFuture().getSeries()).containsExactly(cells.get(0).series());
    }

    @Test
    void silenceDoesNotCountWhileThePanelsSourceIsBehind() {
        stream.process.idleClock().holdFor(Set.of(data.panel().name()));
        assertThat(stream.send(cells.subList(0, 29)).waitSeconds(3_600).forecasts)
                .hasSize(25);

        stream.process.idleClock().holdFor(Set.of("another"));
        assertThat(stream.waitSeconds(600).forecasts).hasSize(30);
    }

    @Test
    void recordsThatWaitForTheRegistryOrAPanelAreCountedUntilTheyGo() {
        stream.isRegistryDown = true;
        stream.send(
                "{\"panel\":\"soon\",\"series\":\"a\",\"time\":\"2020\",\"value\":1}".getBytes(StandardCharsets.UTF_8));
        stream.send(new byte[] {0, 0, 0, 0, 99, 1}).send(cells.subList(0, 2)).waitSeconds(1);

        assertThat(stream.progress.get("/input/0").getInput())
                .isEqualTo(new InputProgress(0, 3L, Map.of("soon", 1L), Map.of()));

        stream.isRegistryDown = false;
        InputProgress after = stream.crash()
                .waitSeconds(31)
                .waitSeconds(1)
                .progress
                .get("/input/0")
                .getInput();
        assertThat(ProgressCodec.hasWaiting(after)).isFalse();
        assertThat(after.getNewest().values()).containsExactly(timeOf(0).toEpochMilli());
    }

    @Test
    void aDeletedPanelLeavesNoProgress() {
        assertThat(stream.send(cells).waitSeconds(1).progress).isNotEmpty();

        assertThat(stream.delete().waitSeconds(1).waitSeconds(1).progress).isEmpty();
    }
}
