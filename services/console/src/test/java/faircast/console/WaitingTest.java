package faircast.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import faircast.InputProgress;
import faircast.OpenStepProgress;
import faircast.ShardProgress;
import faircast.SourceProgress;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.progress.ProgressCodec;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What the API and the metrics say that a panel is waiting for. */
@ExtendWith(Broker.class)
class WaitingTest {
    private static final String TOWNS = "/api/panels/towns";
    private static final Instant SOONER = Instant.parse("2100-01-01T00:00:00Z");
    private static final Instant LATER = SOONER.plusSeconds(60);

    private final ConsoleFixture fixture = new ConsoleFixture();
    private final ProgressCodec codec = new ProgressCodec(fixture.cluster.wire());
    private DefinedPanel towns;

    @BeforeEach
    void start() {
        towns = Towns.publish(fixture);
        fixture.start(Optional.empty());
    }

    @AfterEach
    void stop() {
        fixture.close();
    }

    private static Instant day(long afterTheLast) {
        return Instant.ofEpochMilli(Towns.PANEL.grid().timeOf(Towns.LAST_STEP + afterTheLast));
    }

    private Keyed shard(String name, OpenStepProgress open) {
        return codec.encode(towns.id(), new ShardProgress(name, day(0), open, false, null));
    }

    private JsonNode await(String path, String pointer, String expected) {
        return ConsoleFixture.soon()
                .until(
                        () -> fixture.json(path),
                        json -> json.at(pointer).asText().equals(expected));
    }

    @Test
    void theOldestOpenStepIsSummedOverItsShardsAndClosesWithTheLastOfThem() {
        fixture.send(
                Topic.PROGRESS,
                List.of(
                        shard("0", new OpenStepProgress(day(1), 10, 9, List.of("town-09"), SOONER)),
                        shard("1", new OpenStepProgress(day(2), 4, 1, List.of("a", "b", "c"), null)),
                        shard("2", new OpenStepProgress(day(1), 10, 9, List.of("town-02"), LATER))));

        JsonNode health = await(TOWNS, "/health/waits/open/live", "20").get("health");

        assertThat(health.get("waitingFor").asText()).isEqualTo("series");
        assertThat(health.at("/waits/open")).isEqualTo(ConsoleFixture.parse("""
                {"step": "2024-03-11", "time": "2024-03-11T00:00:00Z", "live": 20, "reported": 18,
                 "owing": ["town-02", "town-09"], "closesAt": "2100-01-01T00:01:00Z"}"""));
        assertThat(fixture.get("/metrics").body()).contains("faircast_panel_open_owing_series{panel=\"towns\"} 2.0");
    }

    @Test
    void observationsThatWaitForTheRegistryAreLagAndThePanelIsNotFlowing() {
        fixture.send(Topic.PROGRESS, List.of(codec.encode(new InputProgress(1, 7L, Map.of(), Map.of()))));

        await("/api/status", "/lag/forecaster", "7");

        assertThat(fixture.json(TOWNS).at("/health/state").asText()).isEqualTo("waiting");
        assertThat(fixture.json(TOWNS).at("/health/waitingFor").asText()).isEqualTo("registry");
        assertThat(fixture.get("/metrics").body()).contains("faircast_waiting_records{for=\"registry\"} 7.0");
    }

    @Test
    void aBacklogIsCountedInStepsEvenWithNoForecaster() {
        ObservationCodec observations = new ObservationCodec(fixture.cluster.wire());
        fixture.send(Topic.PROGRESS, List.of(shard("0", null)));
        fixture.send(
                Topic.OBSERVATIONS,
                LongStream.rangeClosed(1, 300)
                        .mapToObj(step -> observations.encode(
                                "towns", "town-01", day(step).toEpochMilli(), 1, Map.of()))
                        .toList());

        assertThat(await(TOWNS, "/health/waits/backlog/steps", "300")
                        .at("/health/waitingFor")
                        .asText())
                .isEqualTo("backlog");
        assertThat(fixture.json("/api/status").get("hasForecaster").asBoolean()).isFalse();
    }

    @Test
    void readingsThatHaveBeenRoutedAreABacklogOnlyWhileTheyWaitToBeTakenIn() {
        Map<String, Long> newest = Map.of(towns.id().keyPrefix(), day(40).toEpochMilli());
        fixture.send(
                Topic.PROGRESS,
                List.of(
                        codec.encode(new InputProgress(0, 0L, Map.of(), newest)),
                        codec.encode(towns.id(), new ShardProgress("0", day(10), null, true, null))));
        await(TOWNS, "/health/waits/backlog/steps", "30");

        fixture.send(Topic.PROGRESS, List.of(shard("0", new OpenStepProgress(day(1), 10, 1, List.of("a"), null))));

        assertThat(await(TOWNS, "/health/waitingFor", "series")
                        .at("/health/waits/backlog")
                        .isNull())
                .isTrue();
    }

    @Test
    void aSourceThatGivesOnlyRejectsHoldsItsPanelAlone() {
        Panel panel =
                Panel.of("name=fed", "step=1d", "source.topic=t", "source.series=a", "source.time=b", "source.value=c");
        DefinedPanel fed = fixture.editor.apply(panel, Catalog.EMPTY);
        fixture.send(
                Topic.PROGRESS,
                List.of(codec.encode(
                        fed.id(), new SourceProgress("t", SOONER, 0L, 0L, 5L, "b is missing", null, null))));

        assertThat(await("/api/panels/fed", "/health/waitingFor", "source")
                        .at("/health/waits/source/lastReject")
                        .asText())
                .isEqualTo("b is missing");
        assertThat(fixture.json(TOWNS).at("/health/state").asText()).isEqualTo("flowing");
    }

    @Test
    void aForecastThatThePanelHasLeftBehindIsMarkedWhereverItIsServed() {
        assertThat(fixture.json(TOWNS + "/forecasts?series=town-01")
                        .at("/items/0/stale")
                        .isNull())
                .isTrue();
        FrameCodec frames = new FrameCodec(fixture.cluster.wire());
        for (int day = 1; day <= 2; day++) {
            Frame frame = new Frame(Towns.LAST_STEP + day, List.of("town-02"), new double[] {99});
            fixture.send(Topic.FRAMES, frames.encode(towns.id(), "0", frame));
        }

        JsonNode forecast = await(TOWNS + "/forecasts?series=town-01", "/items/0/stale", "no-reading")
                .at("/items/0");

        assertThat(forecast.get("lastReading").asText()).isEqualTo("2024-03-10");
        assertThat(fixture.json(TOWNS + "/detail?series=town-01").findValuesAsText("stale"))
                .containsOnly("no-reading");
        assertThat(fixture.get(TOWNS + "/forecasts.csv?series=town-01")
                        .headers()
                        .firstValue("Faircast-Stale-Series"))
                .hasValue("1");
        assertThat(fixture.get(TOWNS + "/forecasts.csv?series=town-01&marks=true")
                        .body()
                        .lines())
                .startsWith(
                        "series,origin,horizon,time,q0.1,q0.5,q0.9,last_reading,stale",
                        "town-01,2024-03-10,1,2024-03-11,0.0,1.0,99.0,2024-03-10,no-reading");
    }
}
