package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.settings.Settings;
import faircast.tables.hub.Hub;
import faircast.tables.hub.ModelId;
import faircast.tables.hub.SubmissionPlan;
import faircast.tables.hub.Target;
import faircast.tables.hub.TargetRows;
import faircast.tables.output.ForecastsWriter;
import faircast.tables.table.InputFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a forecast into a hub's submission. */
final class HubOptions {
    @Option(
            names = "--tasks",
            paramLabel = "HUB",
            description = "A hub's tasks.json, or its folder. The output follows its rules (see docs/submitting.md).")
    private @Nullable Path tasks;

    @Option(
            names = "--target",
            paramLabel = "NAME",
            description = "Which of a hub's targets. Overrides hubverse.target.")
    private @Nullable String target;

    @Option(
            names = "--reference-date",
            paramLabel = "DATE",
            description = "The hub's round (default: the step after the data's end).")
    private @Nullable String referenceDate;

    @Option(
            names = "--task-id",
            paramLabel = "NAME=VALUE",
            description = "A column of the hub's that the data lacks, as in age_group=overall.")
    private Map<String, String> taskIds = new LinkedHashMap<>();

    @Option(
            names = "--model-id",
            paramLabel = "TEAM-MODEL",
            description = "Names the file as the hub wants, under the folder that --out gives.")
    private @Nullable String modelId;

    /** Refuses options that would have no effect. */
    void requireConsistent(FormatOption format) {
        if (tasks == null && (referenceDate != null || modelId != null || !taskIds.isEmpty())) {
            throw new InputException(
                    "--reference-date, --task-id and --model-id need --tasks, with the hub's tasks.json");
        }
        if (tasks != null && format.isGivenAs(ForecastsWriter.Format.FAIRCAST)) {
            throw new InputException("--tasks writes the hubverse format; leave out --format");
        }
        if (tasks == null && target != null && !format.isGivenAs(ForecastsWriter.Format.HUBVERSE)) {
            throw new InputException("--target needs --tasks or --format hubverse");
        }
    }

    Optional<ModelId> modelId() {
        return Optional.ofNullable(modelId).map(ModelId::new);
    }

    /** Absent without {@code --tasks}. Call it before the data is read, since it settles which rows are. */
    Optional<SubmissionPlan.Request> applyTo(DataOptions data, FormatOption format, Progress progress) {
        if (target != null) {
            data.panel().override(Settings.EMPTY.with(ForecastsWriter.TARGET, target));
        }
        if (tasks == null) {
            return Optional.empty();
        }
        Optional<LocalDate> date = Optional.ofNullable(referenceDate).map(HubOptions::dateOf);
        Settings given = data.panel().settings();
        Hub hub = Hub.read(tasks);
        Target chosen = hub.target(given.text(ForecastsWriter.TARGET));
        InputFile first = data.files().inputs().get(0);
        data.panel().override(TargetRows.filters(hub, chosen, first, given, progress));
        return Optional.of(new SubmissionPlan.Request(hub, chosen, date, taskIds, format.wantsMeans()));
    }

    private static LocalDate dateOf(String typed) {
        try {
            return LocalDate.parse(typed);
        } catch (DateTimeParseException e) {
            throw new InputException("--reference-date must be a date such as 2025-01-04, and is \"" + typed + "\"", e);
        }
    }
}
