package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SubmittingTest {
    private static final LocalDate LAST_WEEK = LocalDate.parse("2024-01-06");

    /** The peak has no horizon, so only the admissions can be forecast. */
    private static final String TASKS = """
            {"rounds": [{"round_id_from_variable": true, "round_id": "reference_date", "model_tasks": [
              {"task_ids": {
                 "reference_date": {"required": null, "optional": ["2024-01-06", "2024-01-13", "2024-01-20"]},
                 "target": {"required": null, "optional": ["admissions"]},
                 "horizon": {"required": null, "optional": [-1, 0, 1]},
                 "location": {"required": ["01"], "optional": ["02", "06"]},
                 "target_end_date": {"required": null, "optional": ["2024-01-06", "2024-01-13", "2024-01-20", "2024-01-27"]}},
               "output_type": {"quantile": {"output_type_id": {"required": [0.025, 0.25, 0.5, 0.975]}, "is_required": true,
                                            "value": {"type": "integer", "minimum": 0}}},
               "target_metadata": [{"target_id": "admissions", "target_keys": {"target": "admissions"},
                                    "is_step_ahead": true, "time_unit": "week"}]},
              {"task_ids": {
                 "reference_date": {"required": null, "optional": ["2024-01-13"]},
                 "target": {"required": null, "optional": ["peak"]}, "horizon": {"required": null, "optional": null}},
               "output_type": {"pmf": {"output_type_id": {"required": ["early", "late"]}, "value": {"type": "double"}}},
               "target_metadata": [{"target_id": "peak", "target_keys": {"target": "peak"}, "is_step_ahead": false}]}]}]}
            """;

    private static final String TWO_TARGETS = TASKS.replace("[\"admissions\"]", "[\"admissions\", \"visits\"]")
            .replace(
                    "\"week\"}]", "\"week\"}, {\"target_id\": \"visits\", \"target_keys\": {\"target\": \"visits\"}}]");
    private static final String WITH_AGES =
            TASKS.replace("\"location\":", "\"age_group\": {\"optional\": [\"0-17\", \"65+\"]}, \"location\":");

    @TempDir
    private Path folder;

    @BeforeEach
    void writeCounts() throws IOException {
        writeData("location", "01", "02", "99");
    }

    /** Counts so small that the lower quantiles are negative. */
    private void writeData(String idColumns, String... series) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("date," + idColumns + ",value\n");
        for (int week = 29; week >= 0; week--) {
            for (String id : series) {
                rows.append(LAST_WEEK.minusWeeks(week) + "," + id + "," + (week == 0 ? 0 : random.nextInt(9)) + "\n");
            }
        }
        Files.writeString(folder.resolve("data.csv"), rows);
    }

    private Ran forecast(String... more) {
        return Ran.of(Stream.concat(
                        Stream.of("forecast", folder.resolve("data.csv").toString(), "--model", "last-value"),
                        Stream.of(more))
                .toArray(String[]::new));
    }

    private Ran submit(String tasks, String... more) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("hub/hub-config")).resolve("tasks.json"), tasks);
        return forecast(Stream.concat(Stream.of("--tasks", hub().toString()), Stream.of(more))
                .toArray(String[]::new));
    }

    private Path hub() {
        return folder.resolve("hub");
    }

    /** The distinct cells of some columns, once the independent check has passed. */
    private List<String> accepted(String tasks, String columns, String... more) throws IOException {
        String csv = submit(tasks, more).outOfSuccess();
        assertThat(HubValidator.faults(tasks, csv)).isEmpty();
        List<String> header = List.of(csv.lines().findFirst().orElseThrow().split(","));
        return csv.lines()
                .skip(1)
                .map(line -> String.join(
                        " ",
                        Stream.of(columns.split(" "))
                                .map(name -> line.split(",")[header.indexOf(name)])
                                .toList()))
                .distinct()
                .toList();
    }

    @Test
    void theHubSettlesEverythingAndWhatItLacksIsLeftOutWithANote() throws IOException {
        assertThat(accepted(TASKS, "reference_date target location horizon", "--set", "horizon=9"))
                .containsExactly(
                        "2024-01-13 admissions 01 0",
                        "2024-01-13 admissions 01 1",
                        "2024-01-13 admissions 02 0",
                        "2024-01-13 admissions 02 1");
        assertThat(submit(TASKS).err())
                .contains(
                        "1 series that the hub does not know: \"99\"",
                        "optional horizon -1, since 2024-01-06 is in the data")
                .doesNotContain("likely to refuse");
    }

    @Test
    void aWeekThatIsReportedAlreadyGetsItsNowcastAndAPastRoundSeesNoLaterVersion() throws IOException {
        StringBuilder rows = new StringBuilder("as_of,date,location,value\n");
        for (int back = 20; back >= -1; back--) {
            LocalDate week = LAST_WEEK.minusWeeks(back);
            for (String id : List.of("01", "02")) {
                rows.append(week.plusDays(4) + "," + week + "," + id + ",80\n");
                rows.append(week.plusDays(4) + "," + week.minusWeeks(1) + "," + id + (back < 0 ? ",150\n" : ",100\n"));
            }
        }
        Files.writeString(folder.resolve("data.csv"), rows);

        assertThat(accepted(TASKS, "location horizon output_type_id value", "--reference-date", "2024-01-13"))
                .contains("01 -1 0.5 100", "01 0 0.5 80");
    }

    @Test
    void theValuesAreTheForecastsOwnRoundedAndClamped() throws IOException {
        String[] plain = forecast("--set", "quantiles=[0.025, 0.25, 0.5, 0.975]")
                .outOfSuccess()
                .lines()
                .toList()
                .get(1)
                .split(",");

        assertThat(accepted(TASKS.replace("integer", "double"), "location horizon output_type_id value"))
                .contains("01 0 0.025 0", "01 0 0.975 " + Math.round(Double.parseDouble(plain[7])));
    }

    @Test
    void theIndependentCheckRefusesWhatIsWrong() throws IOException {
        String good = submit(TASKS).outOfSuccess();

        assertThat(HubValidator.faults(
                        TASKS,
                        forecast("--format", "hubverse", "--target", "admissions")
                                .outOfSuccess()))
                .contains("lacks a level", "an unknown level", "not an integer", "a row that no task allows");
        assertThat(HubValidator.faults(TASKS, good.replace(",01,", ",06,"))).containsOnly("lacks a required row");
        assertThat(HubValidator.faults(TASKS, good.replace(",0.975,", ",0.975,-")))
                .contains("decreasing", "below the minimum");
        assertThat(HubValidator.faults(TASKS, good.replace("2024-01-20", "2024-01-27")))
                .containsOnly("a row that no task allows");
    }

    @Test
    void dataThatEndsEarlyIsForecastFurtherAndDataThatRunsOnIsCut() throws IOException {
        assertThat(accepted(TASKS, "horizon target_end_date", "--reference-date", "2024-01-20"))
                .containsExactly("-1 2024-01-13", "0 2024-01-20", "1 2024-01-27");
        String past = submit(TASKS, "--reference-date", "2024-01-06").outOfSuccess();
        Path data = folder.resolve("data.csv");
        Files.writeString(data, Files.readString(data).replaceAll("2024-01-06.*\n", ""));

        assertThat(submit(TASKS).outOfSuccess()).isEqualTo(past);
    }

    @Test
    void anOriginDateWithHorizonsFromOneIsTheLastWeekOfTheData() throws IOException {
        String tasks = TASKS.replace("reference_date", "origin_date")
                .replace("target_end_date", "target_date")
                .replace("[-1, 0, 1]", "[1, 2]");

        assertThat(accepted(tasks, "origin_date horizon target_date"))
                .containsExactly("2024-01-06 1 2024-01-13", "2024-01-06 2 2024-01-20");
    }

    @Test
    void aFurtherColumnComesFromTheDataOrFromTheCommand() throws IOException {
        assertThat(accepted(WITH_AGES, "age_group", "--task-id", "age_group=65+"))
                .containsExactly("65+");
        writeData("location,age_group", "1,0-17", "1,65+", "2,65+", "2,18-64");

        assertThat(accepted(WITH_AGES, "location age_group")).containsExactly("01 0-17", "01 65+", "02 65+");
    }

    @Test
    void onlyTheTargetsRowsAreReadFromAHubsOwnData() throws IOException {
        writeData("location,target", "01,admissions", "01,visits", "02,admissions");

        assertThat(accepted(TWO_TARGETS, "target location", "--target", "visits"))
                .containsExactly("visits 01");
        assertThat(accepted(TWO_TARGETS, "location", "--set", "hubverse.target=admissions"))
                .containsExactly("01", "02");
    }

    @Test
    void aModelIdNamesTheFileInTheFormatThatTheHubTakes() throws IOException {
        String[] named = {"--model-id", "team-last_value", "--out", hub().toString()};
        Path csv = hub().resolve("model-output/team-last_value/2024-01-13-team-last_value.csv");

        assertThat(submit(TASKS, named).outOfSuccess().strip()).isEqualTo(csv.toString());
        assertThat(csv).hasContent(submit(TASKS).out());

        Files.writeString(
                hub().resolve("hub-config/admin.json"),
                "{\"file_format\": [\"parquet\"], \"model_output_dir\": \"forecasts\"}");

        assertThat(submit(TASKS).err()).contains("the hub takes parquet files, and not csv");
        assertThat(Path.of(submit(TASKS, named).outOfSuccess().strip()))
                .isEqualTo(hub().resolve("forecasts/team-last_value/2024-01-13-team-last_value.parquet"))
                .satisfies(file -> assertThat(ParquetCommandsTest.typesOf(file))
                        .containsExactly(
                                "reference_date DATE",
                                "target UTF8",
                                "horizon INT32",
                                "location UTF8",
                                "target_end_date DATE",
                                "output_type UTF8",
                                "output_type_id UTF8",
                                "value DOUBLE"));
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments(TWO_TARGETS, "", "several targets; give --target one of \"admissions\", \"visits\""),
                arguments(TASKS, "--target peak", "\"peak\" takes no quantiles by horizon"),
                arguments(TASKS, "--target admission", "no target \"admission\""),
                arguments(TASKS.replace("[\"01\"]", "[\"US\"]"), "", "it requires location \"US\""),
                arguments(
                        TASKS.replace("null, \"optional\": [-1,", "[-1], \"optional\": ["),
                        "",
                        "it requires horizon \"-1\""),
                arguments(
                        TASKS.replace("null, \"optional\": [\"peak\"]", "[\"peak\"]"),
                        "",
                        "also requires pmf output for \"peak\""),
                arguments(
                        TASKS.replace("{\"quantile\":", "{\"mean\": {\"is_required\": true}, \"quantile\":"),
                        "",
                        "output type \"mean\""),
                arguments(TASKS.replace("0.025,", "0,"), "", "the quantile at level 0 or 1"),
                arguments(
                        TASKS.replace("\"minimum\"", "\"maximum\": 1, \"minimum\""),
                        "",
                        "does not look like \"admissions\""),
                arguments(TASKS.replace("\"week\"", "\"day\""), "", "by the day, and the data's step is 1w"),
                arguments(TASKS, "--set week-ends=sunday", "(a saturday), and the data's steps like"),
                arguments(
                        TASKS,
                        "--reference-date 2024-01-15",
                        "no round at 2024-01-15 (nearest: 2024-01-13 and 2024-01-20)"),
                arguments(
                        TASKS.replace("01-13", "02-03"),
                        "",
                        "the data ends at 2024-01-06, and the hub has no round at"),
                arguments(TASKS, "--reference-date soon", "must be a date"),
                arguments(WITH_AGES, "", "--task-id age_group=VALUE"),
                arguments(WITH_AGES, "--task-id age_group=all", "the hub has no age_group \"all\""),
                arguments(TASKS, "--task-id location=01", "\"01\" and \"02\" are one and the same"),
                arguments(TASKS, "--task-id age=1", "cannot set \"age\""),
                arguments(TASKS, "--format faircast", "leave out --format"),
                arguments(TASKS.substring(0, 300), "", "this is not valid JSON"),
                arguments("{\"name\": \"hub\"}", "", "must be a hub's tasks.json"),
                arguments(
                        TASKS.replace("0.25", "\"low\""), "", "quantile.output_type_id.required[1] must be a number"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("refusals")
    void whatTheHubWouldRefuseIsAnErrorAndWritesNothing(String tasks, String options, String error) throws IOException {
        Ran ran = submit(
                tasks,
                Stream.concat(
                                Stream.of("--model-id", "a-b", "--out", hub().toString()),
                                Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                        .toArray(String[]::new));

        assertThat(ran.err()).contains(error);
        assertThat(ran.code()).isEqualTo(2);
        assertThat(hub().toFile().list()).containsExactly("hub-config");
    }

    private static String withMean(String rules) {
        return TASKS.replace(
                "\"output_type\": {\"quantile\"", "\"output_type\": {\"mean\": " + rules + ", \"quantile\"");
    }

    @Test
    void meansAreRowsOfTheirOwnWhichAreWholeOnlyIfTheHubSaysSo() throws IOException {
        String tasks = withMean("{\"is_required\": false, \"value\": {\"type\": \"double\", \"minimum\": 0}}");
        String[] counts = {"--set", "values.min=0", "--means"};

        Map<Boolean, List<String>> isMean = submit(tasks, counts)
                .outOfSuccess()
                .lines()
                .collect(Collectors.partitioningBy(line -> line.contains(",mean,,")));

        assertThat(isMean.get(true)).hasSize(4).allMatch(line -> line.matches(".*,mean,,\\d\\.\\d+"));
        assertThat(isMean.get(false))
                .isEqualTo(submit(tasks, "--set", "values.min=0")
                        .outOfSuccess()
                        .lines()
                        .toList());
        assertThat(submit(tasks.replace("double", "integer"), counts)
                        .outOfSuccess()
                        .lines())
                .filteredOn(line -> line.matches(".*,mean,,\\d"))
                .hasSize(4);
    }

    @Test
    void meansSurviveParquetWhereTheLevelsAreNumbers() throws IOException {
        String file = folder.resolve("team.parquet").toString();
        String truth = Files.writeString(
                        folder.resolve("truth.csv"), "date,location,value\n2024-01-13,01,5\n2024-01-20,01,6\n")
                .toString();
        submit(withMean("{\"value\": {\"type\": \"double\", \"minimum\": 105}}"), "--means", "--out", file)
                .outOfSuccess();

        Ran audit = Ran.of(
                "audit",
                file,
                "--truth",
                truth,
                "--out",
                folder.resolve("audit").toString());

        assertThat(audit.outOfSuccess()).containsPattern("bias of means +99.5");
    }

    @Test
    void meansAreAskedForWhereTheHubRequiresThemAndRefusedWhereItTakesNone() throws IOException {
        String tasks = withMean("{\"is_required\": true, \"value\": {\"type\": \"double\"}}");

        assertThat(submit(tasks).err()).contains("it requires the output type \"mean\"; add --means");
        assertThat(submit(tasks, "--means").outOfSuccess()).contains(",mean,,");
        assertThat(submit(TASKS, "--means").err()).contains("the hub takes no output of type mean");
    }

    @Test
    void optionsThatWouldDoNothingAreRefused() throws IOException {
        assertThat(forecast("--reference-date", "2024-01-13").err()).contains("need --tasks");
        assertThat(forecast("--target", "x").err()).contains("--target needs --tasks or --format hubverse");
        assertThat(forecast("--parquet").err()).contains("a name that ends in .parquet");
        assertThat(submit(TASKS, "--model-id", "a-b").err()).contains("--model-id needs --out");
        assertThat(submit(TASKS, "--model-id", "../a-b", "--out", hub().toString())
                        .err())
                .contains("must be TEAM-MODEL");
    }

    @Test
    void withoutTasksItWarnsOfWhatAHubIsLikelyToRefuse() {
        Ran ran = forecast("--format", "hubverse", "--set", "horizon=5");

        assertThat(ran.outOfSuccess().lines()).hasSize(1 + 3 * 5 * 7);
        assertThat(ran.err())
                .contains("the target \"data\"", "these 7 quantile levels", "fractions", "horizons past 3", "--tasks");
        assertThat(forecast("--format", "hubverse", "--target", "admissions").err())
                .doesNotContain("the target", "horizons");
        assertThat(forecast().err()).doesNotContain("hub");
    }
}
