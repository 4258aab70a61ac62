package faircast.core.training;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.training.Decision.Trigger;
import java.util.List;
import java.util.Optional;

/**
 * Runs one round of training, the same in the trainer and in a backtest. Each trained member of an ensemble has rounds of
 * its own.
 *
 * <p>Under {@code auto} a candidate is fitted without the newest steps, judged on them, and refitted on everything if it
 * passes. If the serving version has seen nearly all of those steps, there are too few left to judge by: the candidate is
 * then fitted on everything, and the two are compared on the same newest steps. A model that the user named is fitted on
 * everything, and refused only if it diverges.
 *
 * <p>Of a large panel it uses only a {@link TrainingSample}.
 */
public final class Coach {
    private final Models models;

    public Coach(Models models) {
        this.models = models;
    }

    /** The same as the other {@code train}, for the first trained model that the shards' panel calls for. */
    public Round train(
            List<History> shards, Optional<ModelFile> serving, int version, Trigger trigger, Progress progress) {
        return train(
                models.trainedFor(shards.get(0).panel()).orElseThrow(), shards, serving, version, trigger, progress);
    }

    /**
     * Fits and judges one candidate. It is slow.
     *
     * @param type one of {@link Models#allTrainedFor} the panel
     * @param shards the histories of one panel; at least one has a step
     * @param serving the version of this model that the candidate would replace
     */
    public Round train(
            ModelType.Trained type,
            List<History> shards,
            Optional<ModelFile> serving,
            int version,
            Trigger trigger,
            Progress progress) {
        TrainingSample sample = TrainingSample.of(shards);
        return sample.explain(
                new Attempt(models, type, sample.isWhole() ? shards : sample.shards(), version, trigger, progress)
                        .run(serving));
    }

    /**
     * A first round, for a forecast from the newest step alone. It also gives the fit that has not seen the newest
     * steps. An engine that runs those with it learns the model's weight and calibration, with no round of their own.
     */
    public Rehearsal rehearse(ModelType.Trained type, List<History> shards, Progress progress) {
        TrainingSample sample = TrainingSample.of(shards);
        Rehearsal rehearsal = new Attempt(
                        models, type, sample.isWhole() ? shards : sample.shards(), 1, Trigger.FIRST, progress)
                .rehearse();
        return new Rehearsal(sample.explain(rehearsal.round()), rehearsal.earlier());
    }
}
