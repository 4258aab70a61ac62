package faircast.backtest.replay;

import faircast.core.model.MemberWeights;
import faircast.core.model.ModelFile;
import faircast.core.training.Decision;
import faircast.fairness.report.CorrectedGroup;
import java.util.List;

/**
 * What a replay leaves besides its forecasts.
 *
 * @param decisions the gate's, in order
 * @param models the trained models that served last
 * @param weights the members' mean weights in the wanted forecasts
 * @param corrections what the correction did to each group in those
 */
public record Replayed(
        List<Decision> decisions, List<ModelFile> models, MemberWeights weights, List<CorrectedGroup> corrections) {}
