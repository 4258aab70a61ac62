package faircast.core.training;

import faircast.core.model.ModelFile;
import java.util.Optional;

/** One round of training: the decision, and the model to publish if it passed. */
public record Round(Decision decision, Optional<ModelFile> model) {
    /** The same, with a phrase added to its decision's reason. */
    public Round withNote(String note) {
        return new Round(
                new Decision(
                        decision.step(),
                        decision.model(),
                        decision.version(),
                        decision.trigger(),
                        decision.verdict(),
                        decision.reason() + "; " + note,
                        decision.trial()),
                model);
    }
}
