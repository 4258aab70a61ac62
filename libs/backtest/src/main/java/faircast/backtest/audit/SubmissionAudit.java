package faircast.backtest.audit;

import faircast.backtest.evaluation.Evaluation;
import faircast.backtest.evaluation.EvaluationResult;
import faircast.backtest.report.FanSampler;
import faircast.backtest.report.ModelRun;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.tables.submissions.ForecastTimes;
import faircast.tables.submissions.Submissions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Feeds each model's shared forecasts and the truth to an {@link Evaluation}, as the engine would have. */
public final class SubmissionAudit {
    private static final String SHARD = "0";

    private final Submissions submissions;
    private final Dataset truth;
    private final SharedForecasts shared;
    private final TruthValues observed;
    private final Panel panel;
    private final int longestLead;

    /** The number of the first step after the data: 0 if all the files are in a hub's format, and otherwise 1. */
    private final int firstHorizon;

    public SubmissionAudit(Submissions submissions, Dataset truth) {
        this.submissions = submissions;
        this.truth = truth;
        this.shared = new SharedForecasts(submissions, truth.panel().grid());
        this.longestLead =
                shared.tasks().keySet().stream().mapToInt(StepAhead::lead).max().orElseThrow();
        this.observed = new TruthValues(
                truth,
                submissions.series(),
                shared.tasks().firstKey().step() - longestLead - 1,
                shared.tasks().lastKey().step());
        this.firstHorizon = submissions.models().stream()
                        .flatMap(model -> model.quantileTables().keySet().stream())
                        .allMatch(ForecastTimes::originIsUnseen)
                ? 0
                : 1;
        int horizon =
                Math.min(Panel.MOST_HORIZON, Math.max(longestLead, truth.panel().horizon()));
        this.panel = Panel.of(truth.panel()
                .settings()
                .without("shards")
                .with("horizon", Integer.toString(horizon))
                .with(
                        "quantiles",
                        shared.levels().toList().stream().map(Object::toString).toList()));
    }

    /** One run for each model, in the order given. What was left out is told to the user, and noted in each report. */
    public List<ModelRun> run(Progress progress) {
        List<ModelRun> runs = new ArrayList<>();
        for (int model = 0; model < submissions.models().size(); model++) {
            Evaluation evaluation =
                    new Evaluation(submissions.models().get(model).model(), panel, truth.catalog(), Set.of(SHARD));
            score(model, evaluation, progress);
            FanSampler fans = new FanSampler(shared.levels());
            forEachOrigin(model, forecasts -> {
                evaluation.judge(forecasts);
                forecasts.forEach(fans::add);
            });
            EvaluationResult result = evaluation.result();
            List<String> notes = notes(result.whole().overall().scored());
            if (model == 0) {
                notes.forEach(progress::note);
            }
            runs.add(new ModelRun(result.noting(notes), fans));
        }
        return runs;
    }

    private void score(int model, Evaluation evaluation, Progress progress) {
        SortedMap<Long, double[]> steps =
                observed.values().tailMap(shared.tasks().firstKey().step());
        long done = 0;
        for (Map.Entry<Long, double[]> outcome : steps.entrySet()) {
            long step = outcome.getKey();
            List<Due> due = shared.tasks().subMap(new StepAhead(step, 0), new StepAhead(step + 1, 0)).keySet().stream()
                    .map(task -> new Due(
                            task.lead() - 1 + firstHorizon,
                            shared.quantiles(model, task),
                            observed.lastValues(Math.min(task.origin(), step - 1))))
                    .toList();
            evaluation.add(
                    SHARD, new Outcomes(step, observed.ids(), outcome.getValue(), shared.levels(), due), List.of());
            done++;
            progress.at("scoring " + submissions.models().get(model).model(), done, steps.size());
        }
    }

    private void forEachOrigin(int model, Consumer<List<Forecast>> visitor) {
        shared.tasks().keySet().stream()
                .filter(task -> task.lead() > 0)
                .collect(Collectors.groupingBy(StepAhead::origin, TreeMap::new, Collectors.toList()))
                .forEach((origin, tasks) -> visitor.accept(forecasts(model, origin, tasks)));
    }

    /** A horizon that a series lacks is NaN. */
    private List<Forecast> forecasts(int model, long origin, List<StepAhead> tasks) {
        int levelCount = shared.levels().count();
        Quantiles all = new Quantiles(longestLead, observed.ids().size(), levelCount);
        BitSet series = new BitSet();
        for (StepAhead task : tasks) {
            float[] quantiles = shared.quantiles(model, task);
            System.arraycopy(quantiles, 0, all.at(task.lead()), 0, quantiles.length);
            series.or(shared.tasks().get(task));
        }
        String name = submissions.models().get(model).model();
        return series.stream()
                .mapToObj(position ->
                        new Forecast(observed.ids().get(position), origin, name, 0, 0, levelCount, all.of(position)))
                .toList();
    }

    private List<String> notes(long scored) {
        List<String> unmatched = observed.unmatched();
        if (unmatched.size() == observed.ids().size()) {
            throw new InputException("no series of the forecasts, such as " + unmatched.get(0)
                    + ", is in the truth, whose series are such as "
                    + truth.series().get(0) + "; name its id column with --set columns.series=NAME");
        }
        if (scored == 0) {
            Grid grid = panel.grid();
            throw new InputException("no forecast has an outcome: they are of "
                    + grid.format(shared.tasks().firstKey().step()) + " to "
                    + grid.format(shared.tasks().lastKey().step()) + ", and the truth runs from "
                    + grid.format(truth.firstStep()) + " to " + grid.format(truth.lastStep()));
        }
        List<String> notes = new ArrayList<>(shared.notes());
        if (scored < shared.count()) {
            String absent = unmatched.isEmpty()
                    ? ""
                    : " It lacks " + unmatched.size() + " of their series, such as " + unmatched.get(0) + ".";
            notes.add("The truth has no outcome for " + (shared.count() - scored) + " of the " + shared.count()
                    + " forecasts." + absent);
        }
        return notes;
    }
}
