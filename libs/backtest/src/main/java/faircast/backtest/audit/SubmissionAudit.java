package faircast.backtest.audit;

import faircast.backtest.ranking.RankedGroups;
import faircast.backtest.ranking.Ranking;
import faircast.backtest.ranking.Tournament;
import faircast.backtest.report.ModelRun;
import faircast.backtest.report.ReportContent;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.time.Grid;
import faircast.tables.submissions.ForecastTimes;
import faircast.tables.submissions.InvalidSubmission;
import faircast.tables.submissions.Submissions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Audits each model on all of its own forecasts, and ranks the models on those that each pair shares. */
public final class SubmissionAudit {
    private final Submissions submissions;
    private final Dataset truth;
    private final AlignedForecasts aligned;
    private final TruthValues observed;

    /** Of each series that has any, the outcomes that some model is scored on: one for each horizon. */
    private final Map<String, DoubleSummaryStatistics> outcomeSizes = new HashMap<>();

    public SubmissionAudit(Submissions submissions, Dataset truth) {
        this.submissions = submissions;
        this.truth = truth;
        this.aligned = new AlignedForecasts(submissions, truth);
        long firstOrigin = aligned.tasks().keySet().stream()
                .mapToLong(StepAhead::origin)
                .min()
                .orElseThrow();
        this.observed = new TruthValues(
                truth,
                aligned.series(),
                firstOrigin - 1,
                aligned.tasks().lastKey().step());
        aligned.tasks()
                .forEach((task, series) -> observed.at(task.step())
                        .ifPresent(outcomes -> series.stream()
                                .filter(position -> !Double.isNaN(outcomes[position]))
                                .forEach(position -> outcomeSizes
                                        .computeIfAbsent(
                                                observed.ids().get(position), unused -> new DoubleSummaryStatistics())
                                        .accept(Math.abs(outcomes[position])))));
    }

    /** The baseline's run comes first, and the rest in the order given. What was left out is told to the user too. */
    public ReportContent run(Optional<String> baseline, Progress progress) {
        aligned.invalid().forEach(invalid -> progress.note(invalid.sentence()));
        requireOutcomes();
        baseline.ifPresent(this::requireScored);
        List<ModelForecasts> models = aligned.models().stream()
                .sorted(Comparator.comparing(model -> !baseline.equals(Optional.of(model.model()))))
                .toList();
        List<String> common = commonNotes();
        Ranking ranking = tournament(models)
                .ranking(
                        submissions.target(),
                        baseline,
                        Stream.concat(submissions.notes().stream(), common.stream())
                                .toList());
        ranking.basis().notes().forEach(progress::note);
        int firstHorizon = allTimes().stream().allMatch(ForecastTimes::originIsUnseen) ? 0 : 1;
        List<ModelRun> runs = new ArrayList<>();
        for (ModelForecasts model : models) {
            model.notes().forEach(progress::note);
            runs.add(new ModelAudit(model, truth, observed, firstHorizon).run(notesOf(model)));
            progress.at("auditing the models", runs.size(), models.size());
        }
        return new ReportContent(truth, runs, Optional.of(ranking), aligned.invalid());
    }

    private Tournament tournament(List<ModelForecasts> models) {
        Map<String, Double> sizes = outcomeSizes.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, series -> series.getValue().getAverage()));
        Tournament tournament = new Tournament(
                models.stream()
                        .map(model -> new Tournament.Entrant(model.model(), model.levels()))
                        .toList(),
                observed.ids(),
                new RankedGroups(truth.panel(), truth.catalog(), sizes));
        for (StepAhead task : aligned.tasks().keySet()) {
            observed.at(task.step())
                    .ifPresent(outcomes -> tournament.add(
                            outcomes,
                            models.stream()
                                    .map(model -> model.quantiles(task, outcomes.length))
                                    .toList()));
        }
        return tournament;
    }

    private void requireOutcomes() {
        List<String> unmatched = observed.unmatched();
        if (unmatched.size() == observed.ids().size()) {
            throw new InputException("no series of the forecasts, such as " + unmatched.get(0)
                    + ", is in the truth, whose series are such as "
                    + truth.series().get(0) + "; name its id column with --set columns.series=NAME");
        }
        if (outcomeSizes.isEmpty()) {
            Grid grid = truth.panel().grid();
            throw new InputException("no forecast has an outcome: they are of "
                    + grid.format(aligned.tasks().firstKey().step()) + " to "
                    + grid.format(aligned.tasks().lastKey().step()) + ", and the truth runs from "
                    + grid.format(truth.firstStep()) + " to " + grid.format(truth.lastStep()));
        }
    }

    private void requireScored(String baseline) {
        List<String> scored = aligned.models().stream()
                .filter(model -> scoredOf(model) > 0)
                .map(ModelForecasts::model)
                .toList();
        if (!scored.contains(baseline)) {
            throw new InputException("the baseline \"" + baseline + "\" is not among the models with a valid forecast"
                    + submissions
                            .target()
                            .map(target -> " of \"" + target + "\"")
                            .orElse("")
                    + " that has an outcome; they are " + String.join(", ", scored));
        }
    }

    private long scoredOf(ModelForecasts model) {
        return model.tasks().stream()
                .flatMap(task -> observed.at(task.step()).stream()
                        .map(outcomes -> model.series(task).stream()
                                .filter(position -> !Double.isNaN(outcomes[position]))
                                .count()))
                .mapToLong(Long::longValue)
                .sum();
    }

    private List<String> commonNotes() {
        List<String> notes = new ArrayList<>();
        RoundSteps.mismatch(allTimes(), truth.panel().grid()).ifPresent(notes::add);
        long made =
                aligned.tasks().values().stream().mapToLong(BitSet::cardinality).sum();
        long scored = outcomeSizes.values().stream()
                .mapToLong(DoubleSummaryStatistics::getCount)
                .sum();
        List<String> unmatched = observed.unmatched();
        String absent = unmatched.isEmpty()
                ? ""
                : " It lacks " + unmatched.size() + " of their series, such as " + unmatched.get(0) + ".";
        withoutOutcome(made, scored).ifPresent(note -> notes.add(note + absent));
        return notes;
    }

    /** For the model's own report. */
    private List<String> notesOf(ModelForecasts model) {
        List<String> notes = new ArrayList<>();
        aligned.invalid().stream()
                .filter(invalid -> invalid.model().equals(model.model()))
                .map(InvalidSubmission::sentence)
                .forEach(notes::add);
        notes.addAll(model.notes());
        RoundSteps.mismatch(timesOf(model.model()::equals), truth.panel().grid())
                .ifPresent(notes::add);
        long made = model.tasks().stream()
                .mapToLong(task -> model.series(task).cardinality())
                .sum();
        withoutOutcome(made, scoredOf(model)).ifPresent(notes::add);
        return notes;
    }

    private static Optional<String> withoutOutcome(long made, long scored) {
        return scored < made
                ? Optional.of("The truth has no outcome for " + (made - scored) + " of the " + made + " forecasts.")
                : Optional.empty();
    }

    private List<ForecastTimes> allTimes() {
        return timesOf(unused -> true);
    }

    private List<ForecastTimes> timesOf(Predicate<String> isWanted) {
        return aligned.used().stream()
                .filter(submission -> isWanted.test(submission.model()))
                .flatMap(submission -> submission.quantileTables().keySet().stream())
                .toList();
    }
}
