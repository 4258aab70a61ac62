package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small files with a bad reading or an absent time, each through the commands that a user would run. */
class ScreeningCasesTest {
    private static final int LOWEST = 0;
    private static final int MEDIAN = 3;
    private static final int HIGHEST = 6;

    @TempDir
    private Path folder;

    private record Row(String series, int horizon, String time, double[] quantiles) {}

    private static Ran run(String command, String file, String... more) {
        return Ran.of(Stream.concat(Stream.of(command, "src/test/resources/cases/" + file), Stream.of(more))
                .toArray(String[]::new));
    }

    private static List<Row> rows(Ran ran) {
        return ran.outOfSuccess()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Row(
                        cells[0],
                        Integer.parseInt(cells[2]),
                        cells[3],
                        Arrays.stream(cells)
                                .skip(4)
                                .mapToDouble(Double::parseDouble)
                                .toArray()))
                .toList();
    }

    @Test
    void aSpikeIsNamedAndTheForecastDoesNotGrowFromIt() {
        Ran ran = run("forecast", "backlog-spike/cases.csv");

        assertThat(ran.err()).contains("1 finding", "14000 on 2024-02-09 looks like a spike");
        assertThat(rows(ran)).hasSize(14).allSatisfy(row -> {
            assertThat(row.quantiles[MEDIAN]).isBetween(900.0, 1_100.0);
            assertThat(1_000.0).isBetween(row.quantiles[LOWEST], row.quantiles[HIGHEST]);
        });
        assertThat(rows(ran).get(0).quantiles[HIGHEST]).isGreaterThanOrEqualTo(14_000);
    }

    @Test
    void backtestAndInspectNameItToo() {
        String finding = "14000 on 2024-02-09 looks like a spike";

        assertThat(run("backtest", "backlog-spike/cases.csv", "--model", "holt", "--out", folder.toString())
                        .err())
                .contains(finding);
        assertThat(run("inspect", "backlog-spike/cases.csv").outOfSuccess()).contains(finding);
    }

    @Test
    void withoutScreeningTheSpikeIsBelieved() {
        Ran ran = run("forecast", "backlog-spike/cases.csv", "--model", "last-value", "--set", "screen=false");

        assertThat(ran.err()).doesNotContain("spike from");
        assertThat(rows(ran).get(0).quantiles[MEDIAN]).isEqualTo(14_000);
    }

    @Test
    void aNegativeCorrectionIsNamedAndNothingIsForecastBelowZero() {
        Ran ran = run("forecast", "negative-correction/cases.csv");

        assertThat(ran.err()).contains("-3000 on 2024-02-09 is a correction");
        assertThat(rows(ran)).hasSize(14).allSatisfy(row -> {
            assertThat(row.quantiles[LOWEST]).isNotNegative();
            assertThat(row.quantiles[MEDIAN]).isBetween(900.0, 1_100.0);
        });
    }

    @Test
    void countsThatWereNeverNegativeAreNotForecastSo() {
        List<Row> rows = rows(run("forecast", "negative-counts/cases.csv"));

        assertThat(rows).hasSize(3 * 14).allMatch(row -> row.quantiles[LOWEST] >= 0);
        assertThat(rows)
                .filteredOn(row -> row.series.equals("Few") && row.horizon == 1)
                .singleElement()
                .satisfies(row -> assertThat(row.quantiles).startsWith(0, 0, 0));
    }

    @Test
    void weekendsThatNeverOccurAreLeftOut() {
        Ran ran = run("forecast", "weekdays-only/data.csv", "--model", "last-value", "--set", "horizon=3");

        assertThat(ran.err()).contains("2024-03-23", "2024-03-24", "left out");
        assertThat(rows(ran)).singleElement().satisfies(row -> {
            assertThat(row.time).isEqualTo("2024-03-25");
            assertThat(row.quantiles[MEDIAN]).isEqualTo(242);
        });
    }

    @Test
    void aForecastOfNothingButAWeekendIsKeptAndSaidToBeSo() {
        Ran ran = run("forecast", "weekdays-only/data.csv", "--model", "last-value", "--set", "horizon=2");

        assertThat(ran.err()).contains("2024-03-23", "a longer horizon");
        assertThat(rows(ran)).hasSize(2);
    }

    @Test
    void theGraphModelDoesNotPullRandomWalksBackToTheirMeans() throws IOException {
        run(
                        "backtest",
                        "random-walks/data.csv.gz",
                        "--from",
                        "2014-06",
                        "--to",
                        "2014-06",
                        "--set",
                        "horizon=18",
                        "--model",
                        "graph",
                        "--out",
                        folder.toString())
                .outOfSuccess();

        JsonNode summary =
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        assertThat(summary.findValue("skill").asDouble()).isBetween(0.9, 1.03);
    }
}
