package faircast.auditor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import faircast.Alert;
import faircast.FairnessReport;
import faircast.core.model.Forecast;
import faircast.fairness.scores.StepScores;
import faircast.kafka.audit.PublishedScores;
import faircast.kafka.audit.ScoresCodec;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.registry.SchemaRegistry;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditorTopologyTest {
    private static final PanelId ID = new PanelId("p", 7);
    private static final int SERIES = 12;

    private final Wire wire = new Wire(new ListedSchemas(), "t.");
    private final Map<String, DefinedPanel> defined = new HashMap<>();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private TopologyTestDriver driver;
    private Instant now = Instant.parse("2024-01-01T00:00:00Z");

    @BeforeEach
    void start(@TempDir Path folder) {
        Properties properties = new Properties();
        properties.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        driver = new TopologyTestDriver(Auditor.topology(wire, new DefinedPanels(), meters), properties, now);
        define(ID);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void aReportWaitsForEveryShardUntilOneIsSilent() {
        LongStream.range(0, 4).forEach(step -> send("east", step, 1));
        LongStream.range(0, 2).forEach(step -> send("west", step, 1));
        waitSeconds(20, 1);
        assertThat(reports()).extracting(FairnessReport::getLastStep).containsExactly(1L);

        waitSeconds(2, 5_000);
        assertThat(reports()).extracting(FairnessReport::getLastStep).containsExactly(3L);
    }

    @Test
    void aChangeOfRulesNeedsNoRestart() {
        sendGap();
        assertThat(alerts())
                .extracting(Alert::getId, Alert::getStatus)
                .containsExactly(tuple("error-parity/gap/west", "firing"));
        assertThat(meters.get("faircast.group.aer")
                        .tags("panel", "p", "group", "west")
                        .gauge()
                        .value())
                .isBetween(2.8, 3.2);

        define(ID, "alerts.error-parity.enabled=false");
        waitSeconds(1, 1);

        assertThat(alerts())
                .extracting(Alert::getStatus, Alert::getMessage)
                .containsExactly(tuple("resolved", "The rule was switched off."));
    }

    @Test
    void aParityAlertResolvesAtOnceWhenItsToleranceIsRaisedPastTheGap() {
        sendGap();
        assertThat(alerts()).extracting(Alert::getStatus).containsExactly("firing");

        define(ID, "alerts.error-parity.tolerance=1.5");
        waitSeconds(1, 1);
        assertThat(alerts()).isEmpty();

        define(ID, "alerts.error-parity.tolerance=2.5");
        waitSeconds(1, 1);
        assertThat(alerts())
                .extracting(Alert::getId, Alert::getStatus)
                .containsExactly(tuple("error-parity/gap/west", "resolved"));
    }

    @Test
    void aSilenceIsJudgedAtOnceByANewLimit() {
        AuditorFixtures.SHARDS.forEach(shard -> send(shard, 0, 1));
        LongStream.range(1, 4).forEach(step -> send("east", step, 1));
        waitSeconds(22, 1_000);
        assertThat(alerts()).isEmpty();

        define(ID, "alerts.silent.steps=3");
        waitSeconds(1, 1);
        define(ID, "alerts.silent.steps=4");
        waitSeconds(1, 1);

        assertThat(alerts())
                .extracting(Alert::getId, Alert::getStatus)
                .containsExactly(tuple("silent/group/west", "firing"), tuple("silent/group/west", "resolved"));
    }

    @Test
    void afterAChangeOfRuleOrModelOneForecastDecidesAThresholdAlert() {
        define(ID, "alerts.thresholds.jam.below=30");
        sendForecast();
        define(ID, "alerts.thresholds.jam.below=25", "model=holt");
        sendForecast(1);
        assertThat(alerts()).extracting(Alert::getStatus).containsExactly("firing");

        define(ID, "alerts.thresholds.jam.below=25", "alerts.thresholds.jam.severity=critical");
        sendForecast(2);
        assertThat(alerts())
                .extracting(Alert::getStatus, Alert::getSeverity)
                .containsExactly(tuple("resolved", "warning"), tuple("firing", "critical"));

        define(ID, "alerts.thresholds.jam.below=16", "alerts.thresholds.jam.severity=critical");
        sendForecast(3);
        assertThat(alerts()).extracting(Alert::getStatus).containsExactly("resolved");
    }

    @Test
    void onlyAnAlertAboutASeriesIsTombstonedOnceResolved() {
        define(ID, "alerts.thresholds.jam.below=30");
        sendGap();
        sendForecast();
        define(ID, "alerts.error-parity.enabled=false");
        waitSeconds(1, 1);

        Map<String, byte[]> compacted = output(wire.topic(Topic.ALERTS)).readKeyValuesToMap();

        assertThat(compacted).containsEntry("p/threshold/jam/east1", null);
        assertThat(compacted.get("p/error-parity/gap/west")).isNotNull();
    }

    @Test
    void deletingAPanelResolvesItsAlertsAndFreesItsStateAndGauges() {
        define(ID, "alerts.thresholds.jam.below=30");
        sendGap();
        sendForecast();
        assertThat(alerts()).extracting(Alert::getKind).containsExactly("error-parity", "threshold");

        defined.clear();
        waitSeconds(2, 1);
        assertThat(alerts()).extracting(Alert::getStatus).containsExactly("resolved", "resolved");
        assertThat(meters.getMeters()).isEmpty();
        for (String store : List.of(WindowProcessor.STORE, ThresholdProcessor.STORE)) {
            try (KeyValueIterator<Object, Object> left =
                    driver.getKeyValueStore(store).all()) {
                assertThat(left.hasNext()).isFalse();
            }
        }
    }

    @Test
    void aPanelMadeAgainStartsAfreshAndIgnoresTheOldOnesScores() {
        sendGap();
        reports();
        PanelId again = new PanelId("p", 8);
        define(again);
        send("east", 8, 1);
        LongStream.range(0, 2)
                .forEach(step -> AuditorFixtures.SHARDS.forEach(
                        shard -> send(again, AuditorFixtures.scores(shard, SERIES, step, 1))));

        assertThat(reports())
                .extracting(FairnessReport::getGeneration, FairnessReport::getLastStep)
                .containsExactly(tuple(8L, 1L));
    }

    @Test
    void removingAThresholdResolvesItsAlerts() {
        define(ID, "alerts.thresholds.jam.below=30");
        sendForecast();
        define(ID);
        waitSeconds(1, 1);

        assertThat(alerts())
                .extracting(Alert::getId, Alert::getStatus)
                .containsExactly(tuple("threshold/jam/east1", "firing"), tuple("threshold/jam/east1", "resolved"));
    }

    @Test
    void aSeriesThatIsForgottenResolvesItsThresholdAlerts() {
        define(ID, "alerts.thresholds.jam.below=30");
        sendForecast();
        pipe(Topic.FORECASTS, Keyed.tombstone("p/east1"));

        assertThat(alerts())
                .extracting(Alert::getId, Alert::getStatus)
                .containsExactly(tuple("threshold/jam/east1", "firing"), tuple("threshold/jam/east1", "resolved"));
    }

    @Test
    void aPanelThatStopsIsSilentByTheWallClock() {
        AuditorFixtures.SHARDS.forEach(shard -> send(shard, 0, 1));
        waitSeconds(20, 30_000);
        assertThat(alerts()).isEmpty();

        waitSeconds(5, 30_000);
        send("east", 1, 1);
        assertThat(alerts())
                .extracting(Alert::getId, Alert::getStatus)
                .containsExactly(tuple("silent/panel", "firing"), tuple("silent/panel", "resolved"));
    }

    @Test
    void garbageAndUnusableRulesStopNothing() {
        define(ID, "alerts.thresholds.jam.below=slow");
        pipe(Topic.SCORES, new Keyed("p", new byte[] {0, 0, 0, 0, 1, 9}));
        pipe(Topic.FORECASTS, new Keyed("q/1", new byte[] {1, 2}));
        LongStream.range(0, 4).forEach(step -> AuditorFixtures.SHARDS.forEach(shard -> send(shard, step, 1)));

        assertThat(reports()).hasSize(1);
    }

    private void sendGap() {
        for (long step = 0; step < 8; step++) {
            send("east", step, 1);
            send("west", step, 3);
        }
    }

    private void sendForecast() {
        sendForecast(0);
    }

    private void sendForecast(int revision) {
        Forecast slow = new Forecast("east1", 7, "holt", 0, revision, 3, new float[] {10, 15, 20});
        new ForecastCodec(wire)
                .encode(ID, AuditorFixtures.panel(), List.of(slow))
                .forEach(record -> pipe(Topic.FORECASTS, record));
    }

    private void define(PanelId id, String... settings) {
        int version = defined.containsKey("p") ? defined.get("p").version() + 1 : 1;
        defined.put(
                "p", new DefinedPanel(id, version, AuditorFixtures.panel(settings), AuditorFixtures.catalog(SERIES)));
    }

    private void send(String shard, long step, double error) {
        send(ID, AuditorFixtures.scores(shard, SERIES, step, error));
    }

    private void send(PanelId id, StepScores scores) {
        new ScoresCodec(wire)
                .encode(id, scores, PublishedScores.Issue.FIRST)
                .forEach(record -> pipe(Topic.SCORES, record));
    }

    private void pipe(Topic topic, Keyed record) {
        driver.createInputTopic(wire.topic(topic), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(record.key(), record.value(), now);
    }

    private void waitSeconds(int ticks, int secondsEach) {
        for (int tick = 0; tick < ticks; tick++) {
            now = now.plusSeconds(secondsEach);
            driver.advanceWallClockTime(Duration.ofSeconds(secondsEach));
        }
    }

    private List<FairnessReport> reports() {
        return read(wire.topic(Topic.FAIRNESS)).stream()
                .map(wire.codec(Topic.FAIRNESS, FairnessReport.class)::decode)
                .toList();
    }

    private List<Alert> alerts() {
        return read(wire.topic(Topic.ALERTS)).stream()
                .map(wire.codec(Topic.ALERTS, Alert.class)::decode)
                .toList();
    }

    private List<byte[]> read(String topic) {
        return output(topic).readValuesToList().stream()
                .filter(Objects::nonNull)
                .toList();
    }

    private TestOutputTopic<String, byte[]> output(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer());
    }

    private final class DefinedPanels implements PanelSource {
        @Override
        public Optional<DefinedPanel> find(String name) {
            return Optional.ofNullable(defined.get(name));
        }

        @Override
        public boolean isDeleted(PanelId id) {
            return true;
        }
    }

    private static final class ListedSchemas implements SchemaRegistry {
        private final List<Schema> schemas = new ArrayList<>();

        @Override
        public int idOf(String subject, Schema schema) {
            if (!schemas.contains(schema)) {
                schemas.add(schema);
            }
            return schemas.indexOf(schema) + 1;
        }

        @Override
        public Optional<Schema> schemaOf(int id) {
            return schemas.stream().skip(id - 1L).findFirst();
        }
    }
}
