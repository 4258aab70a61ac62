package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.engine.Engine;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Forecast;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Scenario;
import faircast.embedded.EmbeddedCluster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.feed.Sender;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.Topic;
import faircast.models.ShippedModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A panel with two trained members, on a real broker, with the forecaster in a process that can be killed. */
class TrainedMembersTest {
    private static final Settings SETTINGS = Settings.of(
            "name=pair",
            "step=1d",
            "horizon=3",
            "auto.members=[last-value, holt, graph, tft]",
            "training.budget=10",
            "tft.hidden=4",
            "tft.heads=2");
    private static final int FITTED_STEPS = 30;

    private final Dataset data = Counties.simulate(Scenario.of(8, 1_000, 1)).withPanel(Panel.of(SETTINGS));
    private final List<Forecast> firstIssues = new ArrayList<>();
    private int sent;

    @TempDir
    private Path directory;

    private Connection connection;
    private Cluster cluster;
    private TopicReader reader;
    private Processes processes;

    @Test
    void aKillChangesNoForecastAndEachMemberRollsBackByItself() throws Exception {
        List<ModelFile> files = List.of(fitted("graph"), fitted("tft"));
        try (EmbeddedCluster kafka = EmbeddedCluster.start(directory.resolve("kafka"));
                Cluster connected = Cluster.connect(
                        Connection.to(kafka.bootstrap(), kafka.registry()).withPartitions(1));
                Panels panels = Panels.follow(connected);
                TopicReader forecasts = new TopicReader(connected, Topic.FORECASTS);
                Processes started = new Processes(directory)) {
            cluster = connected;
            connection = connected.connection();
            reader = forecasts;
            processes = started;
            new PanelEditor(cluster, panels).apply(data.panel(), data.catalog());
            startForecaster();
            send(FITTED_STEPS);
            for (ModelFile file : files) {
                model(
                                "publish",
                                Files.write(directory.resolve("fitted.model"), file.toBytes())
                                        .toString())
                        .outOfSuccess();
            }
            sendUntilForecastBy("auto+graph+tft");

            // Some steps since the last snapshot, and some on their way when it dies.
            send(5);
            awaitForecasts();
            send(40);
            processes.kill("forecaster");
            send(10);
            startForecaster();
            awaitForecasts();

            assertThat(lines(firstIssues)).isEqualTo(lines(undisturbed(files)));
            rollBackEach();
        }
    }

    private void rollBackEach() {
        assertThat(model("rollback", "pair", "--member=trees").err())
                .contains("has no trained model named trees; it has graph, tft");
        assertThat(model("publish", directory.resolve("fitted.model").toString())
                        .outOfSuccess())
                .contains("graph version 1 and tft version 2 serve");
        assertThat(model("rollback", "pair", "--member=tft").outOfSuccess())
                .contains("graph version 1 and tft version 1 serve");
        assertThat(model("rollback", "pair").outOfSuccess()).contains("pair: tft version 1 serves");
        assertThat(model("list", "pair").outOfSuccess())
                .containsPattern("1 +graph +kept")
                .containsPattern("1 +tft +serving")
                .containsPattern("2 +tft +kept");
        sendUntilForecastBy("auto+tft");
        assertThat(model("rollback", "pair", "--to=0").outOfSuccess()).contains("the simple models serve");
        sendUntilForecastBy("auto");
    }

    private ModelFile fitted(String name) {
        History history = KeptHistory.whole(data).firstSteps(FITTED_STEPS);
        ModelType.Trained type =
                (ModelType.Trained) ShippedModels.MODELS.named(name).orElseThrow();
        return new ModelFile(
                new ModelCard(name, 1, 0, history.origin(), 0, SETTINGS, "test"),
                type.fit(List.of(history), 0, Progress.SILENT));
    }

    /** What an engine in memory gives, when each model takes over where the stream's forecasts say that it did. */
    private List<Forecast> undisturbed(List<ModelFile> files) {
        List<Forecast> forecasts = new ArrayList<>();
        List<ModelFile> waiting = new ArrayList<>(files);
        try (Engine engine = Engine.start(data.panel(), data.catalog(), ShippedModels.MODELS)) {
            for (Frame frame : data.frames().subList(0, sent)) {
                String source = firstIssues.get(forecasts.size()).model();
                for (ModelFile file : List.copyOf(waiting)) {
                    if (source.contains(file.card().model()) && waiting.remove(file)) {
                        engine.useMember(ShippedModels.MODELS.load(data.panel(), file));
                    }
                }
                forecasts.addAll(engine.step(frame).forecasts());
            }
        }
        return forecasts;
    }

    private static List<String> lines(List<Forecast> forecasts) {
        return forecasts.stream()
                .map(one ->
                        one.origin() + one.series() + one.model() + one.revision() + Arrays.toString(one.quantiles()))
                .toList();
    }

    private void startForecaster() throws IOException {
        processes.faircast(
                "forecaster",
                "serve",
                "forecaster",
                "--port=0",
                "--data-dir=data",
                "--bootstrap=" + connection.bootstrap(),
                "--registry=" + connection.registry());
    }

    private Ran model(String... arguments) {
        Stream<String> cluster =
                Stream.of("--bootstrap=" + connection.bootstrap(), "--registry=" + connection.registry());
        return Ran.of(Stream.of(Stream.of("model"), Stream.of(arguments), cluster)
                .flatMap(words -> words)
                .toArray(String[]::new));
    }

    private void send(int steps) {
        try (Sender sender = new Sender(cluster)) {
            data.frames().subList(sent, sent + steps).forEach(frame -> sender.send(data.panel(), frame));
        }
        sent += steps;
    }

    private void sendUntilForecastBy(String model) {
        RunningServer.SOON.until(() -> {
            send(1);
            awaitForecasts();
            return firstIssues.get(firstIssues.size() - 1).model().equals(model);
        });
    }

    private void awaitForecasts() {
        ForecastCodec codec = new ForecastCodec(cluster.wire());
        RunningServer.SOON.until(() -> {
            processes.requireNoneFailed();
            reader.poll().stream()
                    .map(record -> codec.decode(record.value()).forecast())
                    .filter(forecast -> forecast.revision() == 0)
                    .forEach(firstIssues::add);
            return firstIssues.size() >= sent * data.series().size();
        });
    }
}
