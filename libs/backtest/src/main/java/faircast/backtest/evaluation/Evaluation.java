package faircast.backtest.evaluation;

import faircast.core.engine.Outcomes;
import faircast.core.model.Forecast;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.MemoryStore;
import faircast.fairness.alerts.Alert;
import faircast.fairness.alerts.ThresholdAlerts;
import faircast.fairness.report.DeclaredGroups;
import faircast.fairness.report.LearnedGroups;
import faircast.fairness.report.Membership;
import faircast.fairness.report.Report;
import faircast.fairness.report.Reporter;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import faircast.fairness.slices.Halves;
import faircast.fairness.slices.SliceFinder;
import faircast.fairness.windows.PanelAudit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;

/** Judges one model's forecasts as they are made. It holds the open windows and the sums, and never the forecasts. */
public final class Evaluation {
    /** A constant in place of the wall clock, so that no shard ever times out as silent. */
    private static final long NO_CLOCK = 0;

    private final String model;
    private final Panel panel;
    private final Catalog catalog;
    private final Totals totals = new Totals();
    private final Halves halves = new Halves();
    private final SliceFinder slices;
    private final List<Report> windows = new ArrayList<>();
    private final List<Alert> alerts = new ArrayList<>();
    private final PanelAudit audit;
    private final ThresholdAlerts thresholds;
    private final LongSummaryStatistics scoredSteps = new LongSummaryStatistics();

    /** An evaluation of the named shards, each of which must be given every step. */
    public Evaluation(String model, Panel panel, Catalog catalog, Set<String> shards) {
        this.model = model;
        this.panel = panel;
        this.catalog = catalog;
        this.slices = new SliceFinder(panel, catalog);
        this.audit = new PanelAudit(panel, catalog, shards, new MemoryStore(), windows::add, alerts::add);
        this.thresholds = new ThresholdAlerts(panel, catalog, new MemoryStore(), alerts::add);
    }

    /**
     * Takes a shard's next step. Shards may come in any order, and memory use is least when they advance together.
     *
     * @param outcomes with only the forecasts that are to be evaluated
     * @param forecasts those made at this step that threshold rules are to judge
     */
    public void add(String shard, Outcomes outcomes, List<Forecast> forecasts) {
        add(StepScores.of(panel, shard, outcomes));
        judge(forecasts);
    }

    /** Takes a shard's next step from a caller that has scored it already. */
    public void add(StepScores scores) {
        totals.add(scores);
        if (!scores.horizons().isEmpty()) {
            scoredSteps.accept(scores.step());
            if (slices.hasAttributes()) {
                halves.add(scores);
            }
        }
        audit.add(scores, NO_CLOCK);
        audit.advanceWhile(() -> true);
    }

    /** Runs the threshold rules. Each series' forecasts come in order of origin. */
    public void judge(List<Forecast> forecasts) {
        forecasts.forEach(forecast -> thresholds.judge(forecast, panel.levels()));
    }

    public EvaluationResult result() {
        int minGroupSize = AuditSettings.of(panel).minGroupSize();
        Membership groups = panel.groups().areDeclared()
                ? new DeclaredGroups(panel, catalog)
                : LearnedGroups.from(totals, minGroupSize);
        Reporter reporter = new Reporter(panel, catalog, totals, groups);
        boolean isEmpty = scoredSteps.getCount() == 0;
        return new EvaluationResult(
                model,
                panel,
                reporter.report(isEmpty ? 0 : scoredSteps.getMin(), isEmpty ? 0 : scoredSteps.getMax(), minGroupSize)
                        .withSlices(slices.find(halves)),
                List.copyOf(windows),
                alerts.stream()
                        .sorted(Comparator.comparingLong(Alert::time).thenComparing(Alert::id))
                        .toList(),
                reporter.series());
    }
}
