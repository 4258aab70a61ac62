package faircast.cli;

import static faircast.cli.RunningServer.SOON;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.backtest.BacktestRunner;
import faircast.backtest.replay.Origins;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.Topic;
import faircast.models.ShippedModels;
import faircast.tables.DataFiles;
import faircast.tables.PanelFile;
import faircast.trainer.Trainer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default ensemble with holidays, events, a covariate that is known ahead and a related file, and a real trainer. */
class EveryMemberAndInputTest {
    private static final LocalDate FIRST_DAY = LocalDate.of(2023, 10, 1);
    private static final int SERIES = 6;
    private static final int FITTED_DAYS = 70;
    private static final int DAYS = 100;
    private static final String EVERY_MEMBER = "auto+graph+trees";

    private final List<Forecast> streamed = new ArrayList<>();

    @TempDir
    private Path directory;

    @Test
    void theStreamGivesTheBacktestsForecasts() throws Exception {
        Path data = sales("sales.csv", 1);
        Path panel = panelFile();
        List<Forecast> backtest = backtest(data, panel);
        assertThat(backtest).allMatch(forecast -> forecast.model().equals(EVERY_MEMBER));
        for (String without : List.of("holidays=", "events=", "known-ahead=", "training.related=")) {
            assertThat(lines(backtest(data, panel, without))).as(without).isNotEqualTo(lines(backtest));
        }

        try (RunningServer server = new RunningServer(directory.resolve("data"), Optional.empty(), "forecaster");
                Cluster cluster = server.connect();
                Panels panels = Panels.follow(cluster);
                TopicReader reader = new TopicReader(cluster, Topic.FORECASTS)) {
            ForecastCodec codec = new ForecastCodec(cluster.wire());
            Runnable read = () -> reader.poll()
                    .forEach(record -> streamed.add(codec.decode(record.value()).forecast()));
            server.ok("send", data.toString(), "--panel=" + panel, "--to=" + FIRST_DAY.plusDays(FITTED_DAYS - 1));
            awaitDay(FITTED_DAYS - 1, "auto", read);
            try (Service trainer = Trainer.start(
                    new ServiceContext(cluster, panels, new SimpleMeterRegistry(), directory, "test", 1))) {
                SOON.until(trainer::isReady);
                awaitDay(FITTED_DAYS - 1, EVERY_MEMBER, read);
            }
            streamed.clear();
            server.ok("send", data.toString(), "--panel=" + panel, "--from=" + FIRST_DAY.plusDays(FITTED_DAYS));
            awaitDay(DAYS - 1, EVERY_MEMBER, read);
        }

        streamed.removeIf(forecast -> forecast.origin() < step(FITTED_DAYS));
        assertThat(lines(streamed)).hasSize(SERIES * (DAYS - FITTED_DAYS)).isEqualTo(lines(backtest));
    }

    private void awaitDay(int day, String model, Runnable read) {
        SOON.until(() -> {
            read.run();
            return streamed.stream()
                            .filter(forecast -> forecast.origin() == step(day)
                                    && forecast.model().equals(model))
                            .count()
                    >= SERIES;
        });
    }

    private static long step(int day) {
        return FIRST_DAY.plusDays(day).toEpochDay();
    }

    private static List<Forecast> backtest(Path data, Path panel, String... assignments) {
        Dataset loaded =
                DataFiles.of(data, PanelFile.read(panel).assignAll(assignments)).load(Progress.SILENT);
        List<Forecast> forecasts = new ArrayList<>();
        new BacktestRunner(loaded, ShippedModels.MODELS, Progress.SILENT)
                .evaluate(new Origins(step(FITTED_DAYS), step(DAYS - 1)), forecasts::add);
        return forecasts;
    }

    private static List<String> lines(List<Forecast> forecasts) {
        return forecasts.stream()
                .map(one -> one.origin() + one.series() + one.model() + Arrays.toString(one.quantiles()))
                .sorted()
                .toList();
    }

    private Path panelFile() throws IOException {
        sales("other-shops.csv", 2);
        Files.writeString(
                directory.resolve("fairs.csv"),
                "name,first,last\nFair,2023-10-20,2023-10-25\nFair,2023-12-15,2023-12-20\n");
        return Files.writeString(directory.resolve("sales.yaml"), """
                name: sales
                step: 1d
                horizon: 3
                columns: {value: sold}
                known-ahead: [heat]
                holidays: ES-MD
                events: fairs.csv
                training: {every: never, budget: 150, related: {path: other-shops.csv, columns: {value: sold}}}
                """);
    }

    /** Sales rise with the heat and halve at weekends. The heat goes on for one horizon after them. */
    private Path sales(String name, long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder csv = new StringBuilder("date,shop,sold,heat\n");
        for (int day = 0; day < DAYS + 3; day++) {
            LocalDate date = FIRST_DAY.plusDays(day);
            for (int shop = 0; shop < SERIES; shop++) {
                int heat = random.nextInt(30);
                int sold = (100 + 20 * shop + heat + random.nextInt(10))
                        / (date.getDayOfWeek().getValue() > 5 ? 2 : 1);
                csv.append(date + ",s" + shop + "," + (day < DAYS ? sold : "") + "," + heat + "\n");
            }
        }
        return Files.writeString(directory.resolve(name), csv);
    }
}
