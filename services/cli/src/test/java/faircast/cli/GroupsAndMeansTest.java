package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated weeks of two sides. The east is three times as noisy for 30 weeks, and then the west is. */
class GroupsAndMeansTest {
    private static final LocalDate FIRST_WEEK = LocalDate.parse("2020-01-04");
    private static final String FROM = "--from=2020-02-01";

    @TempDir
    private Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Random random = new Random(1);
        StringBuilder sides = new StringBuilder("series,side,people\n");
        StringBuilder data = new StringBuilder("date,series,value\n");
        for (int series = 0; series < 60; series++) {
            sides.append("s" + series + "," + (series % 2 == 0 ? "east" : "west") + "," + 100 * series + "\n");
            for (int week = 0; week < 60; week++) {
                double noise = (series % 2 == 0) == (week < 30) ? 30 : 10;
                long value = Math.round(100 + noise * -Math.log(random.nextDouble()));
                data.append(FIRST_WEEK.plusWeeks(week) + ",s" + series + "," + value + "\n");
            }
        }
        Files.writeString(folder.resolve("sides.csv"), sides);
        Files.writeString(folder.resolve("data.csv"), data);
        Files.writeString(folder.resolve("panel.yaml"), """
                name: sides
                step: 1w
                horizon: 2
                series: sides.csv
                auto: {members: [last-value, holt]}
                groups: {by: side, reference: west}
                groupings: {size: {by: people, cuts: [3000], labels: [small, large]}}
                """);
    }

    /** A word that starts with @ is a file in the folder. */
    private Ran run(String line) {
        return Ran.of(Stream.of(line.split(" "))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new));
    }

    private Ran backtest(String options) {
        return run("backtest @data.csv --panel @panel.yaml --out @out " + FROM + " " + options);
    }

    private JsonNode modelIn(String results) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve(results + "/summary.json").toFile())
                .at("/models/0");
    }

    @Test
    void theHeadlineTellsOfBothSpellsThoughThePeriodAsAWholeIsEven() throws IOException {
        String printed = backtest("--model last-value").outOfSuccess();

        JsonNode model = modelIn("out");
        assertThat(model.at("/report/groups/0/aer/value").asDouble()).isBetween(0.8, 1.25);
        assertThat(model.at("/headline/spells").findValuesAsText("worse"))
                .containsExactlyInAnyOrder("group", "reference");
        assertThat(model.at("/report/groupings/0/name").asText()).isEqualTo("size");
        assertThat(printed)
                .containsPattern("east was served worse than west from 8 Feb to \\d+ (Jul|Aug) 2020")
                .containsPattern("west was served worse than east from \\d+ Aug 2020 to 20 Feb 2021")
                .containsPattern("A factor of [23]\\.\\d comes with the series.*The model's own is (0\\.9|1\\.0)");
    }

    @Test
    void theCorrectionIsToldOfWhereverItRunsAndOnlyThere() throws IOException {
        assertThat(backtest("--set correct-groups=true").err()).contains("the correction of groups");
        assertThat(modelIn("out").get("corrections").findValuesAsText("group"))
                .containsExactly("east", "west", "large", "small");
        assertThat(run("forecast @data.csv --panel @panel.yaml --set correct-groups=true")
                        .err())
                .contains("the correction of groups");

        assertThat(backtest("--set correct-groups=false").err()).doesNotContain("the correction");
        assertThat(modelIn("out").get("corrections")).isEmpty();
    }

    @Test
    void meansAddALastColumnOrARowToEachHubverseForecastAndChangeNothingElse() {
        String forecast = "forecast @data.csv --panel @panel.yaml";
        List<String> own = run(forecast + " --means").outOfSuccess().lines().toList();
        List<String> hubverse = run(forecast + " --means --format hubverse")
                .outOfSuccess()
                .lines()
                .toList();

        assertThat(own.get(0)).endsWith(",mean");
        assertThat(own)
                .map(line -> line.replaceAll(",[^,]*$", ""))
                .isEqualTo(run(forecast).outOfSuccess().lines().toList());
        assertThat(hubverse)
                .filteredOn(line -> line.contains(",mean,,"))
                .map(GroupsAndMeansTest::lastCell)
                .isEqualTo(
                        own.stream().skip(1).map(GroupsAndMeansTest::lastCell).toList());
        assertThat(hubverse)
                .filteredOn(line -> !line.contains(",mean,,"))
                .isEqualTo(run(forecast + " --format hubverse")
                        .outOfSuccess()
                        .lines()
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"faircast, f.csv", "faircast, f.parquet", "hubverse, f.csv", "hubverse, f.parquet"})
    void anAuditOfABacktestsFileFindsTheSameBiasOfMeans(String format, String file) throws IOException {
        backtest("--means --format " + format + " --forecasts @" + file).outOfSuccess();

        Ran audit = run("audit @" + file + " --truth @data.csv --panel @panel.yaml --out @audit");

        assertThat(audit.outOfSuccess()).contains("east was served worse than west");
        assertThat(audit.err()).doesNotContain("the output type mean");
        assertThat(modelIn("audit").at("/report/overall/meanBias").asDouble(Double.NaN))
                .isCloseTo(modelIn("out").at("/report/overall/meanBias").asDouble(), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "series,horizon,time,q0.5,mean;a,1,2024-01-13,10,17;b,1,2024-01-13,11,",
                "location,horizon,target_end_date,output_type,output_type_id,value;a,0,2024-01-13,mean,NA,17;"
                        + "a,0,2024-01-13,quantile,0.5,10;b,0,2024-01-13,quantile,0.5,11"
            })
    void anAuditTakesTheMeanThatIsGivenAndElseThatOfTheQuantiles(String rows) throws IOException {
        Files.writeString(folder.resolve("team.csv"), rows.replace(';', '\n') + "\n");
        Files.writeString(folder.resolve("truth.csv"), "date,series,value\n2024-01-13,a,10\n2024-01-13,b,10\n");

        run("audit @team.csv --truth @truth.csv --set step=1w --out @audit").outOfSuccess();

        assertThat(modelIn("audit").at("/report/overall/meanBias").asDouble()).isEqualTo((7 + 1) / 2.0);
    }

    @Test
    void meansWithNoFileToGetThemAreRefused() {
        Ran ran = backtest("--means");

        assertThat(ran.err()).contains("--means needs --forecasts");
        assertThat(ran.code()).isEqualTo(2);
    }

    private static String lastCell(String line) {
        return line.substring(line.lastIndexOf(',') + 1);
    }
}
