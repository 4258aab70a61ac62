package faircast.backtest.audit;

import faircast.backtest.evaluation.Evaluation;
import faircast.backtest.report.FanSampler;
import faircast.backtest.report.ModelRun;
import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Feeds all of one model's forecasts and the truth to an {@link Evaluation}, as the engine would have. */
final class ModelAudit {
    private static final String SHARD = "0";

    private final ModelForecasts model;
    private final TruthValues observed;
    private final int firstHorizon;
    private final int longestLead;
    private final Evaluation evaluation;

    /** The first horizon is the number of the first step after the data. */
    ModelAudit(ModelForecasts model, Dataset truth, TruthValues observed, int firstHorizon) {
        this.model = model;
        this.observed = observed;
        this.firstHorizon = firstHorizon;
        this.longestLead =
                model.tasks().stream().mapToInt(StepAhead::lead).max().orElseThrow();
        int horizon =
                Math.min(Panel.MOST_HORIZON, Math.max(longestLead, truth.panel().horizon()));
        Panel panel = Panel.of(truth.panel()
                .settings()
                .without("shards")
                .with("horizon", Integer.toString(horizon))
                .with(
                        "quantiles",
                        model.levels().toList().stream().map(Object::toString).toList()));
        this.evaluation = new Evaluation(model.model(), panel, truth.catalog(), Set.of(SHARD));
    }

    ModelRun run(List<String> notes) {
        observed.values()
                .subMap(model.tasks().first().step(), true, model.tasks().last().step(), true)
                .forEach(this::score);
        FanSampler fans = new FanSampler(model.levels());
        model.tasks().stream()
                .filter(task -> task.lead() > 0)
                .collect(Collectors.groupingBy(StepAhead::origin, TreeMap::new, Collectors.toList()))
                .forEach((origin, tasks) -> {
                    List<Forecast> forecasts = forecasts(origin, tasks);
                    evaluation.judge(forecasts);
                    forecasts.forEach(fans::add);
                });
        return new ModelRun(evaluation.result().noting(notes), fans);
    }

    private void score(long step, double[] outcomes) {
        List<Due> due = model.tasks().subSet(new StepAhead(step, 0), new StepAhead(step + 1, 0)).stream()
                .map(task -> dueOf(task, outcomes.length, observed.lastValues(Math.min(task.origin(), step - 1))))
                .toList();
        evaluation.add(SHARD, new Outcomes(step, observed.ids(), outcomes, model.levels(), due), List.of());
    }

    /** A horizon that a series lacks is NaN. */
    private List<Forecast> forecasts(long origin, List<StepAhead> tasks) {
        List<String> ids = observed.ids();
        int levelCount = model.levels().count();
        Quantiles all = new Quantiles(longestLead, ids.size(), levelCount);
        Quantiles means = new Quantiles(longestLead, ids.size(), 1);
        BitSet series = new BitSet();
        for (StepAhead task : tasks) {
            Due due = dueOf(task, ids.size(), new float[0]);
            System.arraycopy(due.quantiles(), 0, all.at(task.lead()), 0, due.quantiles().length);
            for (int position : model.series(task).stream().toArray()) {
                means.at(task.lead())[position] = due.meanOf(position, model.levels());
                series.set(position);
            }
        }
        return series.stream()
                .mapToObj(position -> new Forecast(
                        ids.get(position),
                        origin,
                        model.model(),
                        0,
                        0,
                        levelCount,
                        all.of(position),
                        List.of(),
                        means.of(position)))
                .toList();
    }

    private Due dueOf(StepAhead task, int seriesCount, float[] lastValues) {
        return new Due(
                task.lead() - 1 + firstHorizon,
                model.quantiles(task, seriesCount),
                lastValues,
                model.means(task, seriesCount));
    }
}
