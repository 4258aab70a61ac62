package faircast.tables.hub;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.output.TableFormat;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a hub wants of some data in one round. It is made before the forecasts, since it settles their levels and horizon. */
public final class SubmissionPlan {
    private final Hub hub;
    private final RoundChoice round;
    private final List<TaskPlan> tasks;
    private final Dataset data;

    /**
     * What the user has chosen.
     *
     * @param referenceDate absent for the round that follows the data's end
     * @param taskIds values that all series share, by task column
     */
    public record Request(
            Hub hub,
            Target target,
            Optional<LocalDate> referenceDate,
            Map<String, String> taskIds,
            boolean wantsMeans) {
        /** For quantiles alone. */
        public Request(Hub hub, Target target, Optional<LocalDate> referenceDate, Map<String, String> taskIds) {
            this(hub, target, referenceDate, taskIds, false);
        }
    }

    /** Throws {@link InputException} if the data cannot answer the hub. */
    public SubmissionPlan(Request request, Dataset given, Progress progress) {
        this.hub = request.hub();
        this.round = RoundChoice.of(hub, request.target(), given, request.referenceDate());
        if (request.wantsMeans()
                && round.tasks().stream().allMatch(task -> task.means().isEmpty())) {
            throw new InputException("the hub takes no output of type mean for "
                    + CellText.shown(request.target().id()) + "; leave out --means");
        }
        Dataset known = PastRound.dataFor(round, given, progress);
        this.tasks = round.tasks().stream()
                .map(task -> new TaskPlan(task, request, round, known))
                .toList();
        this.data = known.withPanel(panelFor(known));
        progress.note("for the round of " + round.date() + ": "
                + CellText.shown(request.target().id()) + ", at the hub's "
                + CellText.counted(levels().count(), "level") + " and up to "
                + CellText.counted(data.panel().horizon(), "step") + " past the data's end");
    }

    /** The data to forecast, with the hub's levels and horizon in its panel. */
    public Dataset data() {
        return data;
    }

    /** Where the hub wants a model's file, under its folder. */
    public Path pathIn(Path folder, ModelId model, TableFormat preferred) {
        List<String> formats = hub.fileFormats(round.round());
        TableFormat format = formats.contains("parquet") && !formats.contains("csv") ? TableFormat.PARQUET : preferred;
        if (!round.id().matches("\\w+|\\d{4}-\\d\\d-\\d\\d")) {
            throw hub.error("the round's id, " + CellText.shown(round.id()) + ", cannot be part of a hub's file name");
        }
        Path outputs = folder.endsWith(hub.outputFolder()) ? folder : folder.resolve(hub.outputFolder());
        return outputs.resolve(model.text()).resolve(format.fileName(round.id() + "-" + model.text()));
    }

    /** Throws if the hub says that it does not take such a file. */
    public void requireTaken(TableFormat format) {
        List<String> formats = hub.fileFormats(round.round());
        if (!formats.isEmpty() && !formats.contains(Settings.word(format))) {
            throw new InputException(
                    "the hub takes " + String.join(" or ", formats) + " files, and not " + Settings.word(format));
        }
    }

    /**
     * The submission, checked against the hub's tasks. What the hub has no use for is left out, and so is an optional
     * horizon that has no quantiles.
     *
     * @param expected at the levels of {@link #data}, and at most one for each series and step
     * @throws InputException if the hub would refuse it
     */
    public HubSubmission submit(Collection<StepQuantiles> expected, Progress progress) {
        List<Prediction> predictions = new ArrayList<>();
        expected.stream()
                .sorted(Comparator.comparing(StepQuantiles::series).thenComparing(StepQuantiles::step))
                .forEach(each -> tasks.stream()
                        .flatMap(task -> task.predict(each, data.panel().levels()).stream())
                        .findFirst()
                        .ifPresent(predictions::add));
        SubmissionCheck.firstFault(round.round(), predictions).ifPresent(fault -> {
            throw new InputException("nothing was written, because the hub would refuse it: " + fault);
        });
        noteLeftOut(expected, predictions, progress);
        return new HubSubmission(round.round().columns(), hub.types(), predictions);
    }

    private Stream<String> levels() {
        return tasks.stream().flatMap(task -> task.levels().stream()).distinct();
    }

    private Panel panelFor(Dataset given) {
        List<Integer> horizons = RoundChoice.horizons(round.tasks().stream());
        long ahead = round.step() + horizons.get(horizons.size() - 1) - given.lastStep();
        if (ahead < 1 || ahead > Panel.MOST_HORIZON) {
            throw new InputException(
                    "the data ends at " + round.grid().format(given.lastStep()) + ", so the round of " + round.date()
                            + (ahead < 1
                                    ? " has nothing left to forecast"
                                    : " is more than " + Panel.MOST_HORIZON + " steps ahead"));
        }
        // The engine needs the median, whether the hub wants it or not.
        List<String> levels =
                Stream.concat(levels(), Stream.of("0.5")).distinct().toList();
        if (levels.size() > Levels.MOST) {
            throw hub.error("the hub has more levels than Faircast forecasts, " + Levels.MOST);
        }
        return Panel.of(given.panel().settings().with("quantiles", levels).with("horizon", Long.toString(ahead)));
    }

    private void noteLeftOut(Collection<StepQuantiles> expected, List<Prediction> predictions, Progress progress) {
        List<String> unknown = expected.stream()
                .map(StepQuantiles::series)
                .distinct()
                .filter(id -> tasks.stream().noneMatch(task -> task.knows(id)))
                .toList();
        if (!unknown.isEmpty()) {
            progress.note("left out " + CellText.counted(unknown.size(), "series") + " that the hub does not know: "
                    + CellText.shown(unknown, 6));
        }
        Set<Integer> submitted = predictions.stream()
                .map(each -> Integer.valueOf(each.id(ModelTask.HORIZON)))
                .collect(Collectors.toSet());
        for (int horizon : RoundChoice.horizons(round.tasks().stream())) {
            long step = round.step() + horizon;
            if (!submitted.contains(horizon)) {
                boolean hasQuantiles = expected.stream().anyMatch(each -> each.step() == step);
                progress.note("left out the optional horizon " + horizon + ", since "
                        + round.grid().format(step)
                        + (hasQuantiles
                                ? " is not among the hub's dates"
                                : step <= data.lastStep()
                                        ? " is in the data already, and has no nowcast"
                                        : " has no forecast"));
            }
        }
    }
}
