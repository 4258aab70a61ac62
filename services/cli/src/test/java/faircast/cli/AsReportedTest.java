package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated weekly counts, of which the rural ones are reported later, through the commands and the stream. */
class AsReportedTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final LocalDate FIRST_WEEK = LocalDate.of(2023, 1, 7);
    private static final int FIRST_ROUND = 19;
    private static final int LAST_ROUND = 33;
    /** No version was published after this week. */
    private static final int SKIPPED_ROUND = 25;

    private static final int PLACES = 12;
    private static final String PANEL = """
            name: admissions
            step: 1w
            horizon: 2
            series: places.csv
            groups: {by: kind, reference: urban}
            audit: {min-group-size: 3}
            shards: kind
            auto: {members: [last-value, holt, growth]}
            """;

    @TempDir
    private static Path directory;

    /** By week and place. */
    private static final double[][] FINAL = new double[LAST_ROUND + 1][PLACES];

    private static String panel;
    private static String versions;
    private static Ran backtest;

    @BeforeAll
    static void backtestAsReported() throws IOException {
        Random random = new Random(11);
        for (int week = 0; week <= LAST_ROUND; week++) {
            for (int place = 0; place < PLACES; place++) {
                FINAL[week][place] =
                        Math.rint((300 + 20 * place) * (2 + Math.sin(week / 5.0)) * (1 + 0.03 * random.nextGaussian()));
            }
        }
        write(
                "places.csv",
                "series,kind",
                IntStream.range(0, PLACES).mapToObj(at -> id(at) + (at % 2 == 0 ? ",rural" : ",urban")));
        panel = write("panel.yaml", PANEL, Stream.empty());
        versions = versionsUpTo(LAST_ROUND);
        backtest = Ran.of(
                "backtest",
                versions,
                "--panel",
                panel,
                "--as-reported",
                "--out",
                path("out"),
                "--forecasts",
                path("forecasts.csv"),
                "--nowcasts",
                path("nowcasts.csv"));
        backtest.outOfSuccess();
    }

    private static String id(int place) {
        return "p" + (10 + place);
    }

    private static LocalDate week(int week) {
        return FIRST_WEEK.plusWeeks(week);
    }

    private static IntStream roundsUpTo(int last) {
        return IntStream.rangeClosed(FIRST_ROUND, last).filter(round -> round != SKIPPED_ROUND);
    }

    /** The last place only begins to report at round 22, with all of its past. */
    private static Stream<String> downloadAt(int round) {
        return IntStream.rangeClosed(0, round)
                .boxed()
                .flatMap(week -> IntStream.range(0, round < 22 ? PLACES - 1 : PLACES)
                        .mapToObj(place -> week(week) + "," + id(place) + "," + reported(week, place, round)));
    }

    private static double reported(int week, int place, int round) {
        double lacking = place % 2 == 0 ? 0.3 : 0.05;
        return Math.rint(FINAL[week][place] * (1 - (week == round ? lacking : week == round - 1 ? lacking / 3 : 0)));
    }

    private static String versionsUpTo(int last) throws IOException {
        return write(
                "versions-to-" + last + ".csv",
                "as_of,date,place,admissions",
                roundsUpTo(last)
                        .boxed()
                        .flatMap(round ->
                                downloadAt(round).map(row -> week(round).plusDays(4) + "," + row)));
    }

    private static String path(String name) {
        return directory.resolve(name).toString();
    }

    private static String write(String name, String first, Stream<String> lines) throws IOException {
        return Files.write(
                        directory.resolve(name),
                        Stream.concat(Stream.of(first), lines).toList())
                .toString();
    }

    private static List<String> rowsOf(String file) throws IOException {
        return Files.readString(directory.resolve(file)).lines().skip(1).toList();
    }

    private static List<String> rowsFrom(String file, int origin) throws IOException {
        return rowsOf(file).stream()
                .filter(row -> row.split(",")[1].equals(week(origin).toString()))
                .toList();
    }

    private static JsonNode summaryIn(String folder) throws IOException {
        return JSON.readTree(directory.resolve(folder).resolve("summary.json").toFile());
    }

    @Test
    void eachRoundIsWhatForecastGivesOnTheVersionsKnownByThen() throws IOException {
        for (int round : roundsUpTo(LAST_ROUND).toArray()) {
            String out = Ran.of("forecast", versionsUpTo(round), "--panel", panel, "--nowcasts", path("next.csv"))
                    .outOfSuccess();

            assertThat(out.lines().skip(1))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(rowsFrom("forecasts.csv", round));
            assertThat(rowsOf("next.csv")).containsExactlyInAnyOrderElementsOf(rowsFrom("nowcasts.csv", round));
        }
        assertThat(rowsFrom("forecasts.csv", SKIPPED_ROUND)).isEmpty();
        assertThat(rowsFrom("nowcasts.csv", LAST_ROUND)).hasSize(2 * PLACES);
    }

    @Test
    void theForecastsAreScoredOnTheFinalValuesBesideThoseMadeFromThem() throws IOException {
        double[] errors = rowsOf("forecasts.csv").stream()
                .map(row -> row.split(","))
                .filter(cells -> !LocalDate.parse(cells[3]).isAfter(week(LAST_ROUND)))
                .mapToDouble(cells -> {
                    int week = (int) (LocalDate.parse(cells[3]).toEpochDay() - FIRST_WEEK.toEpochDay()) / 7;
                    return Math.abs(Double.parseDouble(cells[7])
                            - reported(week, Integer.parseInt(cells[0].substring(1)) - 10, LAST_ROUND));
                })
                .toArray();
        JsonNode summary = summaryIn("out");

        assertThat(summary.get("scored").asInt()).isEqualTo(errors.length);
        assertThat(summary.get("mae").asDouble())
                .isCloseTo(Arrays.stream(errors).average().orElseThrow(), within(1e-3));
        assertThat(summary.at("/asReported/onFinalData/0/report/overall/mae").asDouble())
                .isBetween(1.0, summary.get("mae").asDouble());
        assertThat(summary.at("/versions/replayed").asBoolean()).isTrue();
        assertThat(backtest.out()).contains("on final data");
    }

    @Test
    void theNowcastBeatsTheReportedValueAndTheReportShowsWhoIsReportedLater() throws IOException {
        JsonNode summary = summaryIn("out");
        JsonNode newest = summary.at("/asReported/nowcasts/0");
        Map<String, Double> completeness = new TreeMap<>();
        summary.at("/models/0/report/groups")
                .forEach(group -> completeness.put(
                        group.get("name").asText(),
                        group.at("/completeness/value").asDouble()));

        assertThat(newest.get("wis").asDouble())
                .isLessThan(0.25 * newest.get("reportedWis").asDouble());
        assertThat(completeness.get("rural")).isBetween(0.70, 0.78);
        assertThat(completeness.get("urban")).isBetween(0.88, 0.96);
    }

    @Test
    void aFolderOfDatedDownloadsGivesTheSame() throws IOException {
        Files.createDirectory(directory.resolve("downloads"));
        for (int round : roundsUpTo(LAST_ROUND).toArray()) {
            write(
                    "downloads/admissions-" + week(round).plusDays(4) + ".csv",
                    "date,place,admissions",
                    downloadAt(round));
        }

        Ran.of(
                        "backtest",
                        path("downloads"),
                        "--panel",
                        panel,
                        "--as-reported",
                        "--out",
                        path("folder"),
                        "--forecasts",
                        path("folder.csv"))
                .outOfSuccess();

        assertThat(rowsOf("folder.csv")).isEqualTo(rowsOf("forecasts.csv"));
    }

    @Test
    void aBacktestThatThrowsVersionsAwaySaysSo() throws IOException {
        Ran plain = Ran.of("backtest", versions, "--panel", panel, "--out", path("plain"));

        assertThat(plain.err()).contains("the data has 14 versions", "throws away all but the last", "--as-reported");
        assertThat(summaryIn("plain").at("/versions/replayed").asText()).isEqualTo("false");
        assertThat(summaryIn("plain").has("asReported")).isFalse();
    }

    @Test
    void aSeriesThatTheLastVersionWithdrawsGetsNoForecast() throws IOException {
        String file = write(
                "withdrawn.csv",
                "as_of,date,place,n",
                IntStream.range(0, 3)
                        .boxed()
                        .flatMap(week -> Stream.of(
                                "2023-02-01," + week(week) + ",A,5",
                                "2023-02-01," + week(week) + ",B,6",
                                "2023-02-02," + week(week) + ",A,")));

        Ran ran = Ran.of("forecast", file, "--model", "last-value");

        assertThat(ran.outOfSuccess().lines().skip(1)).isNotEmpty().allMatch(row -> row.startsWith("B,"));
        assertThat(ran.err()).contains("get no forecast: \"A\"");
    }

    @Test
    void aBacktestMayEndAtAStepThatWasSkippedAndCameLater() throws IOException {
        Stream<String> rows =
                IntStream.of(0, 1, 2, 3, 5, 6).mapToObj(week -> week(week).plusDays(4) + "," + week(week) + ",10");
        String file = write(
                "skipped.csv",
                "as_of,date,n",
                Stream.concat(rows, Stream.of("2023-03-01," + week(4) + ",12", "2023-03-01," + week(3) + ",11")));

        Ran.of(
                        "backtest",
                        file,
                        "--as-reported",
                        "--model=last-value",
                        "--set=horizon=1",
                        "--to=" + week(3),
                        "--out",
                        path("skipped"))
                .outOfSuccess();

        assertThat(summaryIn("skipped").get("mae").asDouble()).isCloseTo(1.0 / 3, within(1e-6));
    }

    @Test
    void theNowcastsAreNotWrittenOverTheForecasts() {
        Ran ran =
                Ran.of("forecast", versions, "--model=last-value", "--out", path("x.csv"), "--nowcasts", path("x.csv"));

        assertThat(ran.code()).isEqualTo(2);
        assertThat(ran.err()).contains("another result has that name");
    }

    @Test
    void dataWithoutVersionsIsRefused() throws IOException {
        Ran ran = Ran.of("backtest", versionsUpTo(FIRST_ROUND), "--as-reported", "--out", path("none"));

        assertThat(ran.code()).isEqualTo(2);
        assertThat(ran.err()).contains("--as-reported needs versions of the data");
    }

    @Test
    void theStreamThatIsSentTheVersionsInOrderAgrees() throws Exception {
        try (RunningServer server = new RunningServer(directory.resolve("data"), Optional.empty())) {
            server.ok("send", versions, "--panel", panel, "--as-reported");

            Map<String, String> forecasts = firstIssues(server.tail("forecasts", "admissions"));
            Map<String, String> nowcasts = firstIssues(server.tail("nowcasts", "admissions"));

            assertThat(forecasts).containsAllEntriesOf(quantilesIn("forecasts.csv"));
            assertThat(nowcasts).containsAllEntriesOf(quantilesIn("nowcasts.csv"));
            RunningServer.SOON.until(
                    () -> server.get("/api/panels/admissions/detail?series=p10").contains("\"reported\":"));
            assertThat(server.run("send", versions, "--panel", panel, "--as-reported")
                            .err())
                    .contains("has closed steps");
        }
    }

    /** By series and origin, the quantiles of every step. */
    private static Map<String, String> quantilesIn(String file) throws IOException {
        return rowsOf(file).stream()
                .map(row -> List.of(row.split(",")))
                .collect(Collectors.groupingBy(
                        cells -> cells.get(0) + " " + cells.get(1),
                        Collectors.flatMapping(
                                cells -> cells.subList(4, 11).stream().map(cell -> Float.valueOf(cell) + " "),
                                Collectors.joining())));
    }

    private static Map<String, String> firstIssues(String lines) throws IOException {
        Map<String, String> bySeriesAndOrigin = new TreeMap<>();
        for (String line : lines.lines().toList()) {
            JsonNode record = JSON.readTree(line);
            List<JsonNode> rows = new ArrayList<>();
            record.path("quantiles").forEach(rows::add);
            record.path("steps").forEach(step -> rows.add(step.get("quantiles")));
            StringBuilder quantiles = new StringBuilder();
            rows.forEach(row ->
                    row.forEach(number -> quantiles.append(number.floatValue()).append(' ')));
            bySeriesAndOrigin.putIfAbsent(
                    record.get("series").asText() + " "
                            + record.get("origin").asText().substring(0, 10),
                    quantiles.toString());
        }
        return bySeriesAndOrigin;
    }
}
