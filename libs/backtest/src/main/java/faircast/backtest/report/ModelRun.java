package faircast.backtest.report;

import faircast.backtest.evaluation.EvaluationResult;
import faircast.core.model.Learned;
import faircast.core.model.MemberWeights;
import faircast.core.training.Decision;
import faircast.fairness.report.CorrectedGroup;
import java.util.List;

/**
 * All that the report shows of one model.
 *
 * @param decisions the gate's, in order
 * @param learned what the last trained models found
 * @param weights the ensemble's, as a mean over the run's forecasts
 * @param corrections what the correction did to each group, as means over the same
 */
public record ModelRun(
        EvaluationResult result,
        FanSampler fans,
        List<Decision> decisions,
        Learned learned,
        MemberWeights weights,
        List<CorrectedGroup> corrections) {
    /** Forecasts that came with no record of how they were made. */
    public ModelRun(EvaluationResult result, FanSampler fans) {
        this(result, fans, List.of(), Learned.NOTHING, MemberWeights.NONE, List.of());
    }
}
