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
import faircast.fairness.report.DeclaredGroups;
import faircast.fairness.report.Reporter;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import faircast.models.ShippedModels;
import java.util.List;

/**
 * Fits a model once, before the first origin, and scores every fifth origin with no calibration. That takes a fraction
 * of a backtest's time. The medians are those of a backtest with {@code training.every: never}, and so are the first
 * origin's other quantiles.
 */
final class SingleFit {
    private static final int EVERY = 5;

    private SingleFit() {}

    static Run of(BacktestCase backtestCase, String assignments) {
        Panel panel = backtestCase.panel(assignments);
        History all = KeptHistory.of(
                panel, backtestCase.data().catalog(), backtestCase.data().frames());
        int first = all.lengthUpTo(backtestCase.origins().first());
        int last = all.lengthUpTo(backtestCase.origins().last());
        ModelType.Trained type = ShippedModels.MODELS.trainedFor(panel).orElseThrow();
        long before = Stopwatch.now();
        byte[] weights =
                type.fit(List.of(all.firstSteps(first - 1)), panel.training().seed(), Progress.SILENT);
        double seconds = (Stopwatch.now() - before) / 1e9;
        Totals totals = new Totals();
        try (Model model = type.load(panel, weights)) {
            for (int steps = first; steps <= last; steps += EVERY) {
                score(model, all.firstSteps(steps), all, totals);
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
