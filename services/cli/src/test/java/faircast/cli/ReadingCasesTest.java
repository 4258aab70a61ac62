package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small files that are easy to misread, each through the command line. */
class ReadingCasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final String LAST_VALUE = "--model=last-value";
    private static final String ONE_STEP = "--set=horizon=1";

    @TempDir
    private Path out;

    @Test
    void absentDaysArePointedOutAndReadAsZeroOnRequest() {
        Ran plain = forecast("absent-days-are-zero/data.csv", LAST_VALUE);
        Ran advised = forecast("absent-days-are-zero/data.csv", adviceIn(plain));

        assertThat(plain.err()).contains("\"Small\" lacks 74 of 84 days and is never 0", "--set values.absent=zero");
        assertThat(medians(advised, "Small").values()).hasSize(14).allMatch(median -> median < 0.5);
        assertThat(advised.err()).doesNotContain("if so");
    }

    @Test
    void aHubsFurtherColumnMakesSeriesAndCanBeFiltered() throws IOException {
        JsonNode both = overall(audit("audit-age-groups", "2024-02-10-a-b.csv"));
        JsonNode overall = overall(audit("audit-age-groups", "2024-02-10-a-b.csv", "--set=rows.keep.age_group=18+"));

        assertThat(both.path("scored").asInt()).isEqualTo(4);
        assertThat(overall.path("scored").asInt()).isEqualTo(2);
        assertThat(overall.path("mae").asDouble()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--set=step=", "--set=step=1w"})
    void aForecastIsScoredAgainstTheWeekThatItNames(String step) throws IOException {
        JsonNode overall = overall(audit("audit-wrong-week", "2024-02-14-team-exact.csv", step));

        assertThat(overall.path("scored").asInt()).isEqualTo(4);
        assertThat(overall.path("mae").asDouble()).isZero();
        assertThat(overall.path("wis").asDouble()).isCloseTo(1.333, within(0.001));
        assertThat(overall.path("coverage80").asDouble()).isEqualTo(1);
    }

    @Test
    void aTruthThatIsDatedByMondaysHasTheForecastsWeeks() throws IOException {
        Path truth = Files.writeString(
                out.resolve("mondays.csv"),
                "location,date,value\nAA,2024-01-22,9\nAA,2024-01-29,400\nAA,2024-02-05,7\n");
        Path forecasts = CASES.resolve("audit-wrong-week/2024-02-14-team-exact.csv");
        Path first = Files.write(
                out.resolve("first.csv"), Files.readAllLines(forecasts).subList(0, 4));

        Ran ran = Ran.of("audit", first.toString(), "--truth=" + truth, "--out=" + out);

        assertThat(overall(ran).path("mae").asDouble()).isZero();
        assertThat(ran.err()).contains("weeks are taken to end on sunday");
    }

    @Test
    void oneSidedLevelsMarkTheScoreAsNotComparable() throws IOException {
        Ran ran = audit("one-sided-wis", "2024-02-10-team-upper.csv");

        assertThat(List.of(ran.err(), Files.readString(out.resolve("summary.json"))))
                .allSatisfy(text -> assertThat(text).contains("WIS is not comparable", "lack 0.9 and 0.975"));
    }

    @Test
    void dailyCountsThatTurnWeeklyGetAdviceThatWorks() {
        Ran plain = forecast("daily-turns-weekly/data.csv", LAST_VALUE);
        Ran advised = forecast("daily-turns-weekly/data.csv", adviceIn(plain));

        assertThat(plain.err()).contains("\"cases\" every 7 days from 2024-03-03");
        assertThat(medians(advised, "cases").get("2024-04-14")).isCloseTo(740, within(15.0));
        assertThat(advised.err()).doesNotContain("if so");
    }

    @Test
    void monthEndsComeBackUnderTheSettingThatInspectWrites() {
        String panel = out.resolve("panel.yaml").toString();
        Ran.of("inspect", CASES.resolve("month-ends/data.csv").toString(), "--out", panel)
                .outOfSuccess();

        Ran plain = forecast("month-ends/data.csv", "--model=holt", "--set=horizon=2");
        Ran inspected = forecast("month-ends/data.csv", "--model=holt", "--set=horizon=2", "--panel=" + panel);

        assertThat(medians(plain, "n")).containsOnlyKeys("2023-02-01", "2023-03-01");
        assertThat(plain.err()).contains("--set step-label=end");
        assertThat(medians(inspected, "n").get("2023-02-28")).isCloseTo(137, within(0.1));
        assertThat(medians(inspected, "n").get("2023-03-31")).isCloseTo(138, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"cases.csv, stopped, 2024-01-06", "yearly.csv, Closed, 2009"})
    void aSeriesThatHasStoppedIsNamedWithItsLastReading(String name, String series, String time) {
        String file = CASES.resolve("stale-series").resolve(name).toString();
        String finding = "\"" + series + "\" was last read at " + time;

        assertThat(Ran.of("forecast", file, LAST_VALUE, ONE_STEP).err()).contains(finding);
        assertThat(Ran.of("backtest", file, LAST_VALUE, ONE_STEP, "--out=" + out)
                        .err())
                .contains(finding);
        assertThat(Ran.of("inspect", file).out()).contains(finding);
    }

    @Test
    void countsAreNoIdsWhateverTheirColumnIsCalled() {
        Ran ran = forecast("station-in-column-name/counts.csv", LAST_VALUE, ONE_STEP);

        assertThat(medians(ran, "Market Square")).isEqualTo(Map.of("2024-01-22", 116.0));
        assertThat(medians(ran, "North Station")).isEqualTo(Map.of("2024-01-22", 21.0));
    }

    @Test
    void unfinishedDaysGetAdviceThatWorks() {
        Ran plain = forecast("unfinished-last-days/data.csv", LAST_VALUE);
        Ran advised = forecast("unfinished-last-days/data.csv", adviceIn(plain));

        assertThat(plain.err())
                .contains("--set rows.drop.in_reporting_delay_period=true")
                .doesNotContain("columns.series");
        assertThat(medians(advised, "cases").get("2024-02-07")).isCloseTo(105, within(6.0));
    }

    @Test
    void aWeekEndsOnTheLaterOfItsTwoDates() {
        Ran ran = forecast(
                "week-start-dates/weeks.csv", LAST_VALUE, ONE_STEP, "--format=hubverse", "--set=quantiles=[0.5]");

        assertThat(ran.outOfSuccess()).endsWith(",0,2024-03-17,cases,quantile,0.5,1000.0\n");
    }

    @Test
    void weeksThatAreDatedByTheirStartComeBackSoButForAHub() throws IOException {
        String file = Files.writeString(out.resolve("w.csv"), "week_start,n\n2024-02-26,8\n2024-03-04,9\n")
                .toString();

        assertThat(medians(Ran.of("forecast", file, LAST_VALUE, ONE_STEP), "n")).containsOnlyKeys("2024-03-11");
        assertThat(Ran.of("forecast", file, LAST_VALUE, ONE_STEP, "--format=hubverse")
                        .out())
                .contains(",0,2024-03-17,n,");
    }

    private static Ran forecast(String file, String... options) {
        return run(List.of("forecast", CASES.resolve(file).toString()), options);
    }

    private Ran audit(String name, String forecasts, String... options) {
        Path folder = CASES.resolve(name);
        return run(
                List.of(
                        "audit",
                        folder.resolve(forecasts).toString(),
                        "--truth=" + folder.resolve("truth.csv"),
                        "--out=" + out),
                options);
    }

    private static Ran run(List<String> command, String... options) {
        return Ran.of(Stream.concat(command.stream(), Stream.of(options)).toArray(String[]::new));
    }

    /** The options that the first warning advises. */
    private static String[] adviceIn(Ran ran) {
        return ran.err()
                .split("if so, use ", -1)[1]
                .lines()
                .findFirst()
                .orElseThrow()
                .split(" ", -1);
    }

    /** By time. */
    private static Map<String, Double> medians(Ran ran, String series) {
        List<List<String>> rows = ran.outOfSuccess()
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        int median = rows.get(0).indexOf("q0.5");
        return rows.stream()
                .filter(row -> row.get(0).equals(series))
                .collect(Collectors.toMap(row -> row.get(3), row -> Double.valueOf(row.get(median))));
    }

    private JsonNode overall(Ran ran) throws IOException {
        ran.outOfSuccess();
        return new ObjectMapper().readTree(out.resolve("summary.json").toFile()).findPath("overall");
    }
}
