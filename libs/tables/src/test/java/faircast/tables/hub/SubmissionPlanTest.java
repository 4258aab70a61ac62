package faircast.tables.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.settings.Settings;
import faircast.tables.DataFiles;
import faircast.tables.output.TableOutput;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmissionPlanTest {
    private static final String TASKS = """
            {"rounds": [{"round_id_from_variable": true, "round_id": "reference_date", "model_tasks": [{
              "task_ids": {"reference_date": {"optional": ["2024-01-13", "2024-01-20"]}, "horizon": {"optional": [-1, 0]},
                           "location": {"optional": ["01"]}},
              "output_type": {"quantile": {"output_type_id": {"required": [0.1, 0.9]},
                                           "value": {"type": "double", "minimum": 0.5, "maximum": 99.5}}},
              "target_metadata": [{"target_id": "cases", "target_keys": null, "time_unit": "week"}]}]}]}
            """;

    @TempDir
    private Path folder;

    private SubmissionPlan plan(String csv, Optional<LocalDate> date, String... settings) throws IOException {
        Hub hub = Hub.read(Files.writeString(folder.resolve("tasks.json"), TASKS));
        Dataset data = DataFiles.of(
                        Files.writeString(folder.resolve("data.csv"), csv),
                        Settings.of(settings).with("step", "1w"))
                .load(Progress.SILENT);
        return new SubmissionPlan(
                new SubmissionPlan.Request(hub, hub.target(Optional.empty()), date, Map.of()), data, Progress.SILENT);
    }

    private SubmissionPlan planEndingIn(String value) throws IOException {
        return plan("date,location,value\n2024-01-06,01,5\n2024-01-13,01," + value + "\n", Optional.empty());
    }

    /** The plan's levels are the hub's two, and the median. */
    private static StepQuantiles at(SubmissionPlan plan, int stepsAhead, float... quantiles) {
        return new StepQuantiles("01", plan.data().lastStep() + stepsAhead, quantiles);
    }

    private static List<String> rowsOf(SubmissionPlan plan, StepQuantiles... expected) {
        StringWriter text = new StringWriter();
        TableOutput out = TableOutput.csv(text);
        plan.submit(List.of(expected), Progress.SILENT).write(out);
        out.commit();
        return text.toString().lines().skip(1).toList();
    }

    @Test
    void aStepThatIsInTheDataIsSubmittedIfItHasQuantilesAndOlderOnesAreNot() throws IOException {
        SubmissionPlan plan = planEndingIn("6");

        assertThat(rowsOf(plan, at(plan, 1, 3.4f, 5, 7.5f), at(plan, 0, 6, 7, 8), at(plan, -1, 5, 5, 5)))
                .containsExactly(
                        "2024-01-20,-1,01,quantile,0.1,6",
                        "2024-01-20,-1,01,quantile,0.9,8",
                        "2024-01-20,0,01,quantile,0.1,3",
                        "2024-01-20,0,01,quantile,0.9,8");
    }

    @Test
    void countsAreClampedToWholeNumbersInsideTheLimitsAndRatesKeepTheirDigits() throws IOException {
        SubmissionPlan counts = planEndingIn("6");
        SubmissionPlan rates = planEndingIn("6.5");

        assertThat(rowsOf(counts, at(counts, 1, -3, 5, 200)))
                .map(row -> row.replaceAll(".*,", ""))
                .containsExactly("1", "99");
        assertThat(rowsOf(rates, at(rates, 1, -3, 5, 7.1f)))
                .map(row -> row.replaceAll(".*,", ""))
                .containsExactly("0.5", "7.1");
    }

    @Test
    void theCheckStopsQuantilesThatCrossOrAreMissingOrGivenTwice() throws IOException {
        SubmissionPlan plan = planEndingIn("6");

        assertThatThrownBy(() -> rowsOf(plan, at(plan, 1, 9, 5, 3)))
                .hasMessageContaining("less than at the level before");
        assertThatThrownBy(() -> rowsOf(plan, at(plan, 1, 1, 5, Float.NaN)))
                .hasMessageContaining("has NaN at level 0.9");
        assertThatThrownBy(() -> rowsOf(plan, at(plan, 1, 1, 2, 3), at(plan, 1, 1, 2, 3)))
                .hasMessageContaining("two forecasts of");
        assertThatThrownBy(() -> rowsOf(plan, at(plan, 2, 1, 2, 3)))
                .hasMessageContaining("no series and step that it takes");
    }

    @Test
    void aPastRoundSeesOnlyWhatWasKnownAheadOfItsOwnSteps() throws IOException {
        Dataset data = plan(
                        "date,location,value,heat,tests\n2023-12-30,01,4,20,1\n2024-01-06,01,5,21,2\n2024-01-13,01,6,22,3\n",
                        Optional.of(LocalDate.parse("2024-01-13")),
                        "columns.value=value",
                        "covariates=tests",
                        "known-ahead=heat")
                .data();

        assertThat(data.panel().grid().format(data.lastStep())).isEqualTo("2024-01-06");
        assertThat(data.ahead()).singleElement().satisfies(frame -> {
            assertThat(frame.covariates()).containsOnlyKeys("heat").containsEntry("heat", new double[] {22});
            assertThat(frame.values()).containsOnly(Double.NaN);
        });
    }
}
