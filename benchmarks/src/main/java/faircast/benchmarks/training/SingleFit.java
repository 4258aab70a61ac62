package faircast.benchmarks.training;

import faircast.core.Progress;
import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.core.training.Coach;
import faircast.core.training.Decision.Trigger;
import faircast.fairness.report.DeclaredGroups;
import faircast.fairness.report.Reporter;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import faircast.models.ShippedModels;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * Fits a model once, before the first origin, and scores every fifth origin with no calibration. That takes a fraction
 * of a backtest's time.
 */
final class SingleFit {
    private static final int EVERY = 5;

    private SingleFit() {}

    /** The model sees the values as they were reported, and is given the panel's seed as it is. */
    static Run of(BacktestCase backtestCase, String assignments) {
        return run(
                backtestCase,
                assignments,
                UnaryOperator.identity(),
                (type, past) -> type.fit(List.of(past), past.panel().training().seed(), Progress.SILENT));
    }

    /** The model sees screened values, and is the one that a backtest with {@code training.every: never} fits. */
    static Run screened(BacktestCase backtestCase, String assignments) {
        return run(
                backtestCase,
                assignments,
                History::screened,
                (type, past) -> new Coach(ShippedModels.MODELS)
                        .train(type, List.of(past), Optional.empty(), 1, Trigger.FIRST, Progress.SILENT)
                        .model()
                        .orElseThrow()
                        .weights());
    }

    private static Run run(
            BacktestCase backtestCase,
            String assignments,
            UnaryOperator<History> view,
            BiFunction<ModelType.Trained, History, byte[]> fit) {
        Panel panel = backtestCase.panel(assignments);
        History all = KeptHistory.of(
                panel, backtestCase.data().catalog(), backtestCase.data().frames());
        int first = all.lengthUpTo(backtestCase.origins().first());
        int last = all.lengthUpTo(backtestCase.origins().last());
        ModelType.Trained type = ShippedModels.MODELS.trainedFor(panel).orElseThrow();
        long before = Stopwatch.now();
        byte[] weights = fit.apply(type, all.firstSteps(first - 1));
        double seconds = (Stopwatch.now() - before) / 1e9;
        Totals totals = new Totals();
        try (Model model = type.load(panel, weights)) {
            for (int steps = first; steps <= last; steps += EVERY) {
                score(model, view.apply(all.firstSteps(steps)), all, totals);
            }
        }
        Reporter reporter = new Reporter(panel, all.catalog(), totals, new DeclaredGroups(panel, all.catalog()));
        return new Run(reporter.report(all.stepAt(first), all.origin(), 1), reporter.series(), seconds);
    }

    private static void score(Model model, History known, History all, Totals totals) {
        Panel panel = all.panel();
        Quantiles quantiles = Quantiles.after(known);
        model.forecast(known, quantiles);
        quantiles.tidy(panel.values().min(), panel.values().max());
        double[] newest = all.values(known.origin());
        float[] lastValues = new float[newest.length];
        for (int series = 0; series < newest.length; series++) {
            lastValues[series] = (float) newest[series];
        }
        for (int horizon = 1; horizon <= panel.horizon(); horizon++) {
            long step = known.origin() + horizon;
            List<Due> due = List.of(new Due(horizon, quantiles.at(horizon), lastValues));
            totals.add(
                    StepScores.of(panel, "", new Outcomes(step, all.series(), all.values(step), panel.levels(), due)));
        }
    }
}
