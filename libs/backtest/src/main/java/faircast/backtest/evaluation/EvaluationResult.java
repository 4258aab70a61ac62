package faircast.backtest.evaluation;

import faircast.core.panel.Panel;
import faircast.fairness.alerts.Alert;
import faircast.fairness.headline.Headline;
import faircast.fairness.report.Report;
import faircast.fairness.report.SeriesFigures;
import java.util.List;
import java.util.Optional;

/**
 * How one model did.
 *
 * @param whole the report of all the steps that were scored
 * @param windows the reports that the auditor would have published, in order, less those with no scores
 * @param alerts each firing and resolving that it would have published, in order of time
 * @param series every scored series, in order of id
 */
public record EvaluationResult(
        String model, Panel panel, Report whole, List<Report> windows, List<Alert> alerts, List<SeriesFigures> series) {
    /** Absent for the baseline itself. */
    public Optional<TradeOff> against(EvaluationResult baseline) {
        return model.equals(baseline.model) ? Optional.empty() : TradeOff.between(baseline.whole, whole);
    }

    /** Who was served worse, and when. */
    public Headline headline() {
        return Headline.of(panel, whole, windows);
    }

    /** The same result, with more notes on its whole report. */
    public EvaluationResult noting(List<String> notes) {
        return new EvaluationResult(model, panel, whole.noting(notes), windows, alerts, series);
    }
}
