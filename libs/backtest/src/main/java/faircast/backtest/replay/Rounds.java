package faircast.backtest.replay;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.core.training.Decision;
import faircast.fairness.scores.StepScores;
import java.util.List;
import java.util.function.Supplier;

/** The trainer's part in a replay. */
interface Rounds {
    /** Runs the rounds that are due before a step closes, and returns the models that are to take over. */
    List<ModelFile> before(long step, List<History> shards);

    /** Takes in how a shard's forecasts of a step did. The scores are worked out only if they are asked for. */
    default void observe(long step, Supplier<StepScores> scores) {}

    List<Decision> decisions();

    /** The models that serve last. */
    List<ModelFile> serving();

    /** Tells the user of a decision. A model that the panel names must not be stood in for when it diverges. */
    static void announce(Decision decision, Panel panel, Progress progress) {
        if (decision.verdict() == Decision.Verdict.DIVERGED && !panel.isAuto()) {
            throw new IllegalStateException(decision.describe(panel.grid()));
        }
        progress.note(decision.describe(panel.grid()));
    }

    /** Whether the panel names this model, which has nothing to forecast with until it is fitted. */
    static boolean isNeeded(ModelType.Trained type, Panel panel) {
        return !panel.isAuto() && !(type instanceof ModelType.Simple);
    }

    static InputException cannotFit(Panel panel, long step, String reason) {
        return new InputException("the " + panel.model() + " model cannot be fitted by "
                + panel.grid().format(step) + ": " + reason);
    }
}
