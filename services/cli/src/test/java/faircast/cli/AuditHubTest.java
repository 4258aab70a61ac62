package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A hub of two rounds, places and horizons. Every outcome is 10, and a forecast's quantiles are equal, so WIS is its miss. */
class AuditHubTest {
    private static final String HEADER =
            "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n";
    private static final String FIRST = "2024-01-13";
    private static final String SECOND = "2024-01-20";
    private static final List<String> WEEKS = List.of("2024-01-06", FIRST, SECOND, "2024-01-27");
    private static final String ORACLE = "target-data/oracle-output.csv";

    @TempDir
    Path folder;

    private final Terminal terminal = new Terminal();

    @BeforeEach
    void writeHub() throws IOException {
        write("README.md", "# A hub\n");
        write("model-metadata/base.yml", "team_name: base\n");
        write(
                ORACLE,
                "target,target_end_date,location,horizon,output_type,output_type_id,oracle_value\n"
                        + outcomes("hosp,%1$s,%2$s,0,quantile,NA,10\nhosp,%1$s,%2$s,1,quantile,NA,10\n"
                                + "hosp,%1$s,%2$s,0,pmf,increase,1\nvisits,%1$s,%2$s,0,quantile,NA,10\n"));
        for (String round : List.of(FIRST, SECOND)) {
            submit("base", round, rows(round, "hosp", 4));
            submit("good", round, rows(round, "hosp", 2));
        }
    }

    @Test
    void aHubIsRankedAsItLies() throws IOException {
        String others = "%s,hosp,0,%1$s,01,sample,s1,3\n%1$s,hosp,-1,%s,01,quantile,0.5,3\n".formatted(SECOND, FIRST);
        submit("late", SECOND, rows(SECOND, "hosp", 8).replace(",01,", ",1,") + others);

        JsonNode summary = audit("--baseline", "base");

        assertThat(each(summary, "model")).containsExactly("good", "base", "late");
        assertThat(each(summary, "forecasts")).containsExactly("8", "8", "4");
        assertThat(summary.at("/ranking/2/relativeWis").asDouble()).isCloseTo(2, within(1e-9));
        assertThat(summary.at("/ranking/0/relativeLogWis").asDouble())
                .isCloseTo(Math.log(13.0 / 11) / Math.log(15.0 / 11), within(1e-9));
        assertThat(summary.get("scored").asInt()).isEqualTo(8);
        assertThat(summary.get("panel").asText()).isEqualTo("hub");
        assertThat(terminal.out()).containsPattern("1 +good +0.500 +0.539 +8 +2.0* +0.0* +2.0* +0.0* +0% +-");
        assertThat(terminal.err()).contains("1 row with the output type sample", "1 row with a negative horizon");
    }

    @Test
    void anUnknownBaselineListsTheModels() {
        assertThat(run("--baseline", "bass")).isEqualTo(2);
        assertThat(terminal.err()).contains("\"bass\"", "they are base, good");
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                fault("cannot be read", text -> "\0\0\0\0" + text),
                fault("cut short", text -> text + SECOND + ",visits,0"),
                fault("\"value\"", text -> text.replace(",value\n", ",amount\n")),
                fault("crosses", text -> text.replaceFirst("0.75,12", "0.75,1")),
                fault("0.75 quantile is missing", text -> text.replaceFirst(".*0.75,12\n", "")),
                fault("missing at 0.75, which the model's other files", text -> text.replaceAll(".*0.75,12\n", "")),
                fault("not a number", text -> text.replaceFirst("0.75,12", "0.75,many")),
                fault(
                        "has another 0.5 quantile",
                        text -> text + rows(SECOND, "hosp", 2).replace("0.5,12", "0.5,11")),
                fault("has other forecasts of the step", text -> HEADER + rows(FIRST, "hosp", 0)),
                fault("2024-13-45", text -> text.replace("2024-01-27", "2024-13-45")),
                fault("dates and horizons disagree", text -> text.replace("2024-01-27", "2024-02-03")),
                fault("dates and horizons disagree", text -> text.replace("\n" + SECOND, "\n2024-01-27")));
    }

    private static Arguments fault(String reason, UnaryOperator<String> damage) {
        return arguments(reason, damage);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void anInvalidFileIsNamedAndTakesNothingFromTheRest(String reason, UnaryOperator<String> damage)
            throws IOException {
        write("model-output/good/2024-01-20-good.csv", damage.apply(HEADER + rows(SECOND, "hosp", 2)));

        JsonNode summary = audit("--baseline", "base");

        assertThat(each(summary, "forecasts")).containsExactly("4", "8");
        assertThat(summary.at("/ranking/0/relativeWis").asDouble()).isCloseTo(0.5, within(1e-9));
        assertThat(summary.get("invalid")).hasSize(1);
        assertThat(summary.at("/invalid/0/file").asText()).endsWith("2024-01-20-good.csv");
        assertThat(summary.at("/invalid/0/reason").asText()).contains(reason);
        assertThat(terminal.err()).contains("2024-01-20-good.csv", reason);
        assertThat(folder.resolve("out/report.html")).content().contains("2024-01-20-good.csv");
    }

    @Test
    void skipInvalidLeavesOutOneForecastOfOneModel() throws IOException {
        submit("good", SECOND, rows(SECOND, "hosp", 2).replaceFirst("0.75,12", "0.75,1"));

        JsonNode summary = audit("--skip-invalid");

        assertThat(each(summary, "forecasts")).containsExactly("7", "8");
        assertThat(summary.at("/invalid/0/skippedForecasts").asInt()).isEqualTo(1);
    }

    @Test
    void aMisspeltFileIsAnErrorAndNotAnInvalidSubmission() {
        assertThat(run("absent.csv")).isEqualTo(2);
        assertThat(terminal.err()).contains("absent.csv: there is no such file");
    }

    @Test
    void theHubsRulesGiveTheMainTargetAndItsLevels() throws IOException {
        write("hub-config/tasks.json", """
                {"rounds": [{"model_tasks": [{"task_ids": {"target": {"required": null, "optional": ["peak", "visits", "hosp"]}},
                  "output_type": {"quantile": {"output_type_id": {"required": [0.25, 0.5, 0.75]}}}}]}]}
                """);
        submit("other", FIRST, rows(FIRST, "visits", 3));
        submit("sparse", FIRST, rows(FIRST, "visits", 1).replaceAll(".*0.[27]5,11\n", ""));

        JsonNode summary = audit();

        assertThat(each(summary, "model")).containsExactly("other");
        assertThat(terminal.err())
                .contains(
                        "\"visits\", the first in the hub's tasks.json",
                        "another: \"hosp\"",
                        "4 files of \"base\", \"good\"")
                .contains("missing at 0.25, 0.75, which the hub requires");
        assertThat(each(audit("--target", "hosp"), "model")).containsExactly("good", "base");

        write("../ours.csv", "series,origin,horizon,time,q0.5\n01,2024-01-06,1,2024-01-13,11\n");
        assertThat(each(audit(folder.resolve("ours.csv").toString()), "model")).containsExactly("ours", "other");
    }

    @Test
    void withoutRulesTheTargetIsThatOfMostModelsAndATieIsAnError() throws IOException {
        write("hub-config/tasks.json", "{\"rounds\": [");
        submit("another", FIRST, rows(FIRST, "visits", 3));

        assertThat(audit().at("/rankingBasis/target").asText()).isEqualTo("hosp");
        assertThat(terminal.err()).contains("the one that most models forecast", "this is not valid JSON");

        submit("yet-another", FIRST, rows(FIRST, "visits", 3));
        assertThat(run()).isEqualTo(2);
        assertThat(terminal.err()).contains("--target: \"hosp\", \"visits\"");
    }

    @Test
    void aTargetWithNoOutcomesIsNeitherChosenNorScoredAgainstAnothers() throws IOException {
        for (String model : List.of("a", "b", "c")) {
            submit(model, FIRST, rows(FIRST, "deaths", 3));
        }

        assertThat(audit().at("/rankingBasis/target").asText()).isEqualTo("hosp");
        assertThat(run("--target", "deaths")).isEqualTo(2);
        assertThat(terminal.err()).contains("no row has the target \"deaths\"");
    }

    @Test
    void withoutAnOracleTheNewestVersionOfAPartitionedTimeSeriesCounts() throws IOException {
        Files.delete(folder.resolve("hub").resolve(ORACLE));
        assertThat(run()).isEqualTo(2);
        assertThat(terminal.err()).contains("--truth");
        String header = "target_end_date,location,observation\n";
        write("target-data/time-series/target=hosp/as_of=2024-02-10/part-0.csv", header + outcomes("%s,%s,11\n"));
        write("target-data/time-series/target=hosp/as_of=2024-02-03/part-0.csv", header + outcomes("%s,%s,5\n"));
        write("target-data/time-series/target=ed%20visits/as_of=2024-02-17/part-0.csv", header + outcomes("%s,%s,0\n"));

        assertThat(each(audit(), "wis")).containsExactly("1.0", "3.0");
    }

    @Test
    void eachAgeGroupOfAPlaceIsASeriesAndCanBeAGroup() throws IOException {
        write(
                ORACLE,
                "target,target_end_date,location,age_group,output_type,oracle_value\n"
                        + outcomes("hosp,%1$s,%2$s,0-17,quantile,10\nhosp,%1$s,%2$s,65+,quantile,10\n"));
        for (String round : List.of(FIRST, SECOND)) {
            submitByAge("base", round, 4, 4);
            submitByAge("good", round, 1, 3);
        }
        submit("ageless", FIRST, rows(FIRST, "hosp", 0));

        JsonNode summary = audit("--baseline=base", "--set=groups.by=age_group", "--set=audit.min-group-size=2");

        assertThat(each(summary, "forecasts")).containsExactly("16", "16");
        assertThat(summary.at("/ranking/0/worstGroup/name").asText()).isEqualTo("65+");
        assertThat(summary.at("/ranking/0/worstGroup/relativeWis").asDouble()).isCloseTo(0.75, within(1e-9));
        assertThat(summary.at("/models/1/series/1/series").asText()).isEqualTo("01/65+");
        assertThat(summary.at("/models/1/report/groups/1/aer/value").asDouble()).isCloseTo(3, within(1e-9));
        assertThat(summary.at("/invalid/0/reason").asText()).contains("location and age_group");
    }

    @Test
    void aColumnThatTheTruthLacksIsNamedAndCanBeFiltered() throws IOException {
        submitByAge("good", SECOND, 2, 3);

        assertThat(audit().at("/invalid/0/reason").asText()).contains("rows.keep.age_group=0-17");
        assertThat(each(audit("--set=rows.keep.age_group=0-17"), "forecasts")).containsExactly("8", "8");
    }

    private static String rows(String round, String target, int miss) {
        StringBuilder rows = new StringBuilder();
        for (int cell = 0; cell < 4; cell++) {
            for (String level : List.of("0.25", "0.5", "0.75")) {
                rows.append("%s,%s,%d,%s,0%d,quantile,%s,%d\n"
                        .formatted(
                                round,
                                target,
                                cell % 2,
                                LocalDate.parse(round).plusWeeks(cell % 2),
                                1 + cell / 2,
                                level,
                                10 + miss));
            }
        }
        return rows.toString();
    }

    /** The format takes a week and a place. */
    private static String outcomes(String format) {
        return WEEKS.stream()
                .map(week -> format.formatted(week, "01") + format.formatted(week, "02"))
                .collect(Collectors.joining());
    }

    private void submit(String model, String round, String rows) throws IOException {
        write("model-output/%s/%s-%1$s.csv".formatted(model, round), HEADER + rows);
    }

    private void submitByAge(String model, String round, int youngMiss, int oldMiss) throws IOException {
        write(
                "model-output/%s/%s-%1$s.csv".formatted(model, round),
                HEADER.replace("\n", ",age_group\n")
                        + rows(round, "hosp", youngMiss).replace("\n", ",0-17\n")
                        + rows(round, "hosp", oldMiss).replace("\n", ",65+\n"));
    }

    private void write(String name, String text) throws IOException {
        Path file = folder.resolve("hub").resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private int run(String... options) {
        Stream<String> command = Stream.of("audit", folder.resolve("hub").toString(), "--out=" + folder.resolve("out"));
        return terminal.run(Stream.concat(command, Stream.of(options)).toArray(String[]::new));
    }

    private JsonNode audit(String... options) throws IOException {
        assertThat(run(options)).as(terminal.err()).isZero();
        return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    }

    private static List<String> each(JsonNode summary, String key) {
        return summary.get("ranking")
                .valueStream()
                .map(entry -> entry.get(key).asText())
                .toList();
    }
}
