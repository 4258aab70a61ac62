package faircast.backtest.report;

import faircast.backtest.evaluation.EvaluationResult;
import faircast.core.model.Learned;
import faircast.core.model.MemberWeights;
import faircast.core.training.Decision;
import java.util.List;

/**
 * All that the report shows of one model.
 *
 * @param decisions the gate's, in order
 * @param learned what the last trained models found
 * @param weights the ensemble's, as a mean over the run's forecasts
 */
public record ModelRun(
        EvaluationResult result, FanSampler fans, List<Decision> decisions, Learned learned, MemberWeights weights) {
    /** Forecasts that came with no record of how they were made. */
    public ModelRun(EvaluationResult result, FanSampler fans) {
        this(result, fans, List.of(), Learned.NOTHING, MemberWeights.NONE);
    }
}
