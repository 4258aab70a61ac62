package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.awaitility.Awaitility.await;

import faircast.backtest.BacktestRunner;
import faircast.backtest.replay.Origins;
import faircast.core.Progress;
import faircast.core.contract.ModelContract;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.model.Forecast;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.forecaster.Forecaster;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.Topic;
import faircast.models.ShippedModels;
import faircast.tables.DataFiles;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs that are known ahead, from files to the models, with and without a broker. */
class KnownAheadCommandsTest {
    private static final Models MODELS = ShippedModels.MODELS.with(new Heat());

    @TempDir
    private Path directory;

    /** Forecasts the first covariate at the target step, or else the newest value. */
    private record Heat() implements ModelType.Simple, Model {
        @Override
        public String name() {
            return "heat";
        }

        @Override
        public Model create(Panel panel) {
            return this;
        }

        @Override
        public void forecast(History history, Quantiles out) {
            double[] newest = history.values(history.origin());
            int levels = history.panel().levels().count();
            for (int horizon = 1; horizon <= out.horizon(); horizon++) {
                double[] heat = history.covariate(history.panel().covariates().get(0), history.origin() + horizon);
                for (int cell = 0; cell < heat.length * levels; cell++) {
                    int series = cell / levels;
                    out.at(horizon)[cell] = (float) (Double.isNaN(heat[series]) ? newest[series] : heat[series]);
                }
            }
        }
    }

    /** Notes, at each fit, whether it can see the covariate at the step after the last. */
    private record Watching(List<Boolean> sawAhead) implements ModelType.Trained {
        @Override
        public String name() {
            return "watching";
        }

        @Override
        public Optional<String> obstacle(List<History> shards) {
            return Optional.empty();
        }

        @Override
        public byte[] fit(List<History> shards, long seed, Progress progress) {
            History shard = shards.get(0);
            sawAhead.add(
                    Arrays.stream(shard.covariate("heat", shard.origin() + 1)).anyMatch(Double::isFinite));
            return new byte[0];
        }

        @Override
        public Model load(Panel panel, byte[] weights) {
            return new Heat();
        }
    }

    /** Forty days of six series with holes and a day with no value, and then two days of the covariate alone. */
    private Path data(String name, int hoursApart) throws IOException {
        Random random = new Random(0);
        StringBuilder csv = new StringBuilder("time,series,value,heat\n");
        for (int hour = 0; hour < 42 * 24; hour += hoursApart) {
            for (int series = 0; series < 6; series++) {
                int heat = random.nextInt(30);
                boolean hasValue = hour < 40 * 24 && hour / 24 != 20 && random.nextInt(12) > 0;
                csv.append(LocalDateTime.of(2020, 1, 1, 0, 0).plusHours(hour) + ",s" + series + ","
                        + (hasValue ? heat + random.nextInt(3) : "") + "," + (random.nextInt(15) > 0 ? heat : "")
                        + "\n");
            }
        }
        return Files.writeString(directory.resolve(name + ".csv"), csv);
    }

    private static Dataset load(Path file, String... settings) {
        Settings all = Settings.of("step=1d", "horizon=3", "known-ahead=heat").assignAll(settings);
        return DataFiles.of(file, all).load(Progress.SILENT);
    }

    private static List<String> lines(List<Forecast> forecasts) {
        return forecasts.stream()
                .map(each -> each.origin() + each.series() + each.revision() + Arrays.toString(each.quantiles()))
                .sorted()
                .toList();
    }

    @Test
    void aForecastUsesTheRowsAfterTheLastValue() throws IOException {
        Path file = Files.writeString(
                directory.resolve("a.csv"), "year,value,heat\n2020,1,5\n2021,2,6\n2022,,7\n2023,,8\n");
        Dataset data = load(file, "step=1y", "model=heat", "quantiles=0.5");

        assertThat(new BacktestRunner(data, MODELS, Progress.SILENT).next())
                .singleElement()
                .satisfies(forecast -> assertThat(forecast.quantiles()).containsExactly(7, 8, 2));
        assertThat(Ran.of("forecast", file.toString(), "--set", "known-ahead=heat", "--model", "holt")
                        .err())
                .contains("\"heat\" has no values for 1 of the 3 steps being forecast, the first 2024");
    }

    @Test
    void aBacktestTrainsOnWhatTheTrainerWouldHave() throws IOException {
        Watching watching = new Watching(new ArrayList<>());
        Dataset data = load(data("a", 24), "model=watching");

        new BacktestRunner(data, ShippedModels.MODELS.with(watching), Progress.SILENT).next();

        assertThat(watching.sawAhead()).contains(false);
    }

    @Test
    void theContractLetsAModelUseThem() {
        ModelContract contract = ModelContract.of(new Heat(), "known-ahead=mobility");

        assertThatCode(() -> contract.verify(ModelContract.Rule.NO_LOOK_AHEAD)).doesNotThrowAnyException();
    }

    @Test
    void sendingAFileGivesItsBacktestAndEventsStayWithThePanel() throws IOException {
        try (Servers kafka = Servers.start(directory.resolve("cluster"));
                Cluster cluster = Cluster.connect(
                        Connection.to(kafka.bootstrap(), kafka.registry()).withPartitions(3));
                Panels panels = Panels.follow(cluster);
                Service forecaster = Forecaster.start(
                        new ServiceContext(cluster, panels, new SimpleMeterRegistry(), directory.resolve("s"), "i", 1),
                        MODELS)) {
            await().atMost(Duration.ofMinutes(3)).until(forecaster::isReady);
            sendInTwoParts(kafka, cluster, panels, data("daily", 24), "shards=2");
            sendInTwoParts(kafka, cluster, panels, data("finer", 8), "values.combine=mean");

            Files.writeString(directory.resolve("terms.csv"), "name,first,last\nTerm,2020-01-06,2020-03-27\n");
            Path panel = Files.writeString(
                    directory.resolve("p.yaml"), "{name: p, step: 1d, holidays: DE, events: terms.csv}");
            run(kafka, "panel", "apply", panel.toString());
            Path days = Files.writeString(directory.resolve("p.csv"), "date,value\n2020-01-01,1\n2020-01-02,1\n");
            run(kafka, "send", days.toString());
            assertThat(run(kafka, "panel", "show", "p"))
                    .contains("events.term: 2020-01-06/2020-03-27", "holidays: DE")
                    .doesNotContain("terms.csv");
        }
    }

    private static void sendInTwoParts(Servers kafka, Cluster cluster, Panels panels, Path file, String setting) {
        Dataset data = load(file, "auto.members=[last-value, heat]", setting);
        List<Forecast> backtest = new ArrayList<>();
        new BacktestRunner(data, MODELS, Progress.SILENT)
                .evaluate(new Origins(data.firstStep(), data.lastStep()), backtest::add);
        new PanelEditor(cluster, panels).apply(data.panel(), data.catalog());

        run(kafka, "send", file.toString(), "--to=2020-01-15");
        run(kafka, "send", file.toString(), "--from=2020-01-16");

        ForecastCodec codec = new ForecastCodec(cluster.wire());
        List<Forecast> streamed = new ArrayList<>();
        try (TopicReader reader = new TopicReader(cluster, Topic.FORECASTS)) {
            await().atMost(Duration.ofMinutes(2)).pollInSameThread().until(() -> {
                reader.poll().stream()
                        .filter(record -> record.key().startsWith(data.panel().name() + "/"))
                        .forEach(record ->
                                streamed.add(codec.decode(record.value()).forecast()));
                return streamed.size() >= backtest.size();
            });
        }
        assertThat(lines(streamed)).hasSizeGreaterThan(200).isEqualTo(lines(backtest));
    }

    private static String run(Servers kafka, String... arguments) {
        Stream<String> connection = Stream.of("--bootstrap=" + kafka.bootstrap(), "--registry=" + kafka.registry());
        return Ran.of(Stream.concat(Stream.of(arguments), connection).toArray(String[]::new))
                .outOfSuccess();
    }
}
