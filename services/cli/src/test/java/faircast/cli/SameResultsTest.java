package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import faircast.FairnessReport;
import faircast.auditor.Auditor;
import faircast.backtest.Backtest;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.fairness.report.Report;
import faircast.forecaster.Forecaster;
import faircast.kafka.audit.ReportCodec;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.cluster.Received;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.models.ShippedModels;
import faircast.tables.DataFiles;
import faircast.tables.PanelFile;
import faircast.tables.output.ForecastsWriter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Five files, through the backtest and through a real broker in two sizes. */
class SameResultsTest {
    private static final int WEEKS = 30;
    private static final int YEARS = 15;
    private static final Input COUNTS = new Input("counts", "2020-01-11", "2020-08-01");
    private static final Input STUDENTS = new Input("students", "2001", "2015");
    private static final Input CALLS = new Input("calls", "2020-01-06", "2020-03-27");
    private static final Input SPARSE = new Input("sparse", "2020-02-02", "2022-04-24");

    private static final Input TOWNS = new Input("towns", "2020-01-04", "2020-12-12");

    @TempDir
    private Path directory;

    /** A panel, whose files have its name, and its first and last steps. */
    private record Input(String name, String first, String last) {}

    private record Results(List<String> forecasts, List<FairnessReport> reports) {}

    @Test
    void theStreamGivesTheBacktestsForecastsHoweverManyPartitionsAndInstancesItHas() throws IOException {
        writeDailyCountsWithHoles();
        writeAHierarchyOfStudents();
        writeOnlyTheCyclesWithCases();
        writeWeekdaysWithBadReadings();
        writeTownsOfWhichSomeKeepRising();
        Map<Input, List<String>> backtests = Map.of(
                COUNTS,
                backtest(COUNTS),
                STUDENTS,
                backtest(STUDENTS),
                CALLS,
                backtest(CALLS),
                SPARSE,
                backtest(SPARSE),
                TOWNS,
                backtest(TOWNS));
        assertThat(backtest(TOWNS, "--set=correct-groups=false")).isNotEqualTo(backtests.get(TOWNS));
        assertThat(backtests.get(CALLS)).noneMatch(line -> line.contains(",2020-03-28,"));
        assertThat(backtests.get(COUNTS)).hasSizeGreaterThan(WEEKS * 30);
        assertThat(backtests.get(STUDENTS))
                .anyMatch(line -> line.startsWith("total,"))
                .anyMatch(line -> line.startsWith("race=r1,"));

        try (Servers kafka = Servers.start(directory.resolve("cluster"))) {
            Connection connection = Connection.to(kafka.bootstrap(), kafka.registry());
            Map<Input, Results> small = stream(connection.withPrefix("small.").withPartitions(1), 1, backtests);
            Map<Input, Results> large = stream(connection.withPrefix("large.").withPartitions(8), 2, backtests);

            backtests.forEach((input, backtest) -> {
                assertThat(small.get(input).forecasts()).isEqualTo(backtest);
                assertThat(large.get(input).forecasts()).isEqualTo(backtest);
                assertThat(large.get(input).reports())
                        .hasSizeGreaterThan(10)
                        .isEqualTo(small.get(input).reports());
            });
            assertThat(large.get(CALLS).reports())
                    .anyMatch(report -> report.getGroups().get(0).getFindings() > 0);
            assertAreTheBacktests(large.get(TOWNS).reports());
        }
    }

    /** Every figure of every grouping, and the slices, as the records hold them. */
    private void assertAreTheBacktests(List<FairnessReport> streamed) {
        Dataset data = DataFiles.of(directory.resolve("towns.csv"), PanelFile.read(directory.resolve("towns.yaml")))
                .load(Progress.SILENT);
        List<Report> windows = Backtest.run(
                        data, ShippedModels.MODELS, data.firstStep(), data.lastStep(), forecast -> {})
                .windows();
        assertThat(streamed)
                .allMatch(report -> report.getGroupings().size() == 2)
                .isEqualTo(windows.stream()
                        .map(window -> ReportCodec.recordOf(
                                new PanelId("towns", 0), data.panel().grid(), window))
                        .toList());
    }

    /** The last value runs low for the east, which gives the correction something to do. */
    private void writeTownsOfWhichSomeKeepRising() throws IOException {
        Files.writeString(directory.resolve("towns.yaml"), """
                name: towns
                step: 1w
                horizon: 2
                auto: {members: [last-value, seasonal]}
                correct-groups: true
                shards: 2
                series: sides.csv
                groups: {by: side}
                groupings: {size: {by: people, bands: 2}, both: {cross: [groups, size]}}
                audit: {window: 4, every: 1}
                """);
        Random random = new Random(0);
        StringBuilder sides = new StringBuilder("series,side,people\n");
        StringBuilder csv = new StringBuilder("date,series,value\n");
        for (int series = 0; series < 80; series++) {
            sides.append("s" + series + "," + (series % 2 == 0 ? "east" : "west") + "," + 100 * series + "\n");
            for (int week = 0; week < 50; week++) {
                int count = 100 + (series % 2 == 0 ? 8 * week : 0) + random.nextInt(10 + series / 4);
                csv.append(LocalDate.parse(TOWNS.first()).plusWeeks(week) + ",s" + series + "," + count + "\n");
            }
        }
        Files.writeString(directory.resolve("sides.csv"), sides);
        Files.writeString(directory.resolve("towns.csv"), csv);
    }

    private void writeDailyCountsWithHoles() throws IOException {
        Files.writeString(directory.resolve("counts.yaml"), """
                name: counts
                step: 1w
                model: holt
                shards: 5
                values: {interval: 1d, combine: sum, min: 0, missing: [-1]}
                audit: {window: 4, every: 1}
                """);
        Random random = new Random(0);
        StringBuilder csv = new StringBuilder("date,series,value\n");
        for (int day = 0; day < 7 * WEEKS; day++) {
            for (int series = day < 50 ? 4 : 0; series < 40; series++) {
                int count = random.nextInt(200) == 0 ? -1 : series + day / 4 + random.nextInt(20);
                if (random.nextInt(200) > 0) {
                    csv.append(LocalDate.of(2020, 1, 5).plusDays(day) + ",s" + series + "," + count + "\n");
                }
            }
        }
        Files.writeString(directory.resolve("counts.csv"), csv);
    }

    private void writeWeekdaysWithBadReadings() throws IOException {
        Files.writeString(directory.resolve("calls.yaml"), """
                name: calls
                step: 1d
                horizon: 5
                auto: {members: [last-value, seasonal, holt]}
                shards: 2
                history: 30
                audit: {window: 7, every: 1}
                """);
        Random random = new Random(0);
        StringBuilder csv = new StringBuilder("date,series,value\n");
        for (int day = 0; day < 84; day++) {
            for (int series = 0; series < 8 && day % 7 < 5; series++) {
                int[] factors = {9, -2, 0};
                int draw = random.nextInt(50);
                int count = (draw < factors.length ? factors[draw] : 1) * (500 + random.nextInt(50));
                csv.append(LocalDate.of(2020, 1, 6).plusDays(day) + ",s" + series + "," + count + "\n");
            }
        }
        Files.writeString(directory.resolve("calls.csv"), csv);
    }

    /** The cycle of 28 days is left to be inferred. Some series start late, and some cycles have no row. */
    private void writeOnlyTheCyclesWithCases() throws IOException {
        Files.writeString(directory.resolve("sparse.yaml"), """
                name: sparse
                model: holt
                values: {absent: zero}
                audit: {window: 4, every: 1}
                """);
        Random random = new Random(0);
        StringBuilder csv = new StringBuilder("date,series,value\n");
        for (int cycle = 0; cycle < 30; cycle++) {
            for (int series = 0; series < 6 && cycle % 7 != 3; series++) {
                if (series == 0 || random.nextInt(3) == 0) {
                    csv.append(LocalDate.parse(SPARSE.first()).plusWeeks(4L * cycle) + ",s" + series + ","
                            + (1 + random.nextInt(4)) + "\n");
                }
            }
        }
        Files.writeString(directory.resolve("sparse.csv"), csv);
    }

    private void writeAHierarchyOfStudents() throws IOException {
        Files.writeString(directory.resolve("students.yaml"), """
                name: students
                step: 1y
                horizon: 3
                model: top-down
                columns: {time: year, series: series, value: enrolled}
                covariates: [women]
                series: races.csv
                groups: {by: race}
                hierarchy: {by: race, attribute: women, aggregation: fair, mu: 5, max-size: 4}
                audit: {window: 3, every: 1}
                """);
        Random random = new Random(0);
        StringBuilder races = new StringBuilder("series,race\n");
        StringBuilder csv = new StringBuilder("year,series,enrolled,women\n");
        for (int series = 0; series < 12; series++) {
            races.append("s" + series + ",r" + series % 3 + "\n");
            for (int year = 1; year <= YEARS; year++) {
                int enrolled = 200 + (50 + year) * series + random.nextInt(30);
                csv.append(2000 + year + ",s" + series + "," + enrolled + "," + enrolled / (2 + series % 4) + "\n");
            }
        }
        Files.writeString(directory.resolve("races.csv"), races);
        Files.writeString(directory.resolve("students.csv"), csv);
    }

    private List<String> backtest(Input input, String... more) throws IOException {
        Path forecasts = directory.resolve(input.name() + "-forecasts.csv");
        Stream<String> options = Stream.of(
                "--from=" + input.first(),
                "--to=" + input.last(),
                "--out=" + file("out"),
                "--forecasts=" + forecasts,
                "--means");
        run("backtest", input, Stream.concat(options, Stream.of(more)).toArray(String[]::new));
        return Files.readAllLines(forecasts).stream().sorted().toList();
    }

    private Map<Input, Results> stream(Connection connection, int instances, Map<Input, List<String>> backtests) {
        List<Service> services = new ArrayList<>();
        try (Cluster cluster = Cluster.connect(connection);
                Panels panels = Panels.follow(cluster)) {
            for (int instance = 0; instance < instances; instance++) {
                Path state = directory.resolve("state-" + instance);
                ServiceContext context =
                        new ServiceContext(cluster, panels, new SimpleMeterRegistry(), state, "i" + instance, 1);
                services.add(Forecaster.start(context));
                services.add(Auditor.start(context));
            }
            await().atMost(Duration.ofMinutes(3)).until(() -> services.stream().allMatch(Service::isReady));
            backtests
                    .keySet()
                    .forEach(input -> run(
                            "send",
                            input,
                            "--bootstrap=" + connection.bootstrap(),
                            "--registry=" + connection.registry(),
                            "--prefix=" + connection.prefix()));
            panels.catchUp();
            Map<Input, Results> results = new HashMap<>();
            backtests.forEach((input, backtest) -> results.put(input, read(cluster, panels, input, backtest.size())));
            return results;
        } finally {
            services.parallelStream().forEach(Service::close);
        }
    }

    private static Results read(Cluster cluster, Panels panels, Input input, int lines) {
        StringWriter text = new StringWriter();
        ForecastsWriter writer = ForecastsWriter.withMoreColumnsAndMeans(
                text, panels.require(input.name()).panel(), List.of());
        ForecastCodec forecasts = new ForecastCodec(cluster.wire());
        AvroCodec<FairnessReport> fairness = cluster.wire().codec(Topic.FAIRNESS, FairnessReport.class);
        List<FairnessReport> reports = new ArrayList<>();
        try (TopicReader reader = new TopicReader(cluster, Topic.FORECASTS, Topic.FAIRNESS)) {
            await().atMost(Duration.ofMinutes(3)).pollInSameThread().until(() -> {
                List<Received> records = new ArrayList<>(reader.poll());
                records.removeIf(record -> !record.key().startsWith(input.name() + "/"));
                for (Received record : records) {
                    if (record.topic() == Topic.FORECASTS) {
                        writer.write(forecasts.decode(record.value()).forecast());
                    } else {
                        reports.add(fairness.decode(record.value()));
                    }
                }
                return text.toString().lines().count() >= lines
                        && reports.stream()
                                .anyMatch(report -> report.getTo().toString().startsWith(input.last()));
            });
        }
        reports.replaceAll(
                report -> FairnessReport.newBuilder(report).setGeneration(0).build());
        return new Results(text.toString().lines().sorted().toList(), reports);
    }

    private void run(String command, Input input, String... options) {
        String[] arguments = Stream.concat(
                        Stream.of(command, file(input.name() + ".csv"), "--panel", file(input.name() + ".yaml")),
                        Stream.of(options))
                .toArray(String[]::new);
        Ran.of(arguments).outOfSuccess();
    }

    private String file(String name) {
        return directory.resolve(name).toString();
    }
}
