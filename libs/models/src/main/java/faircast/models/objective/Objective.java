package faircast.models.objective;

import ai.djl.ndarray.NDArray;
import faircast.core.history.History;
import faircast.core.panel.Levels;
import faircast.core.panel.Training;
import faircast.models.batches.TrainingBatch;
import faircast.models.features.FeatureSpec;
import faircast.models.features.Sample;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.PinballLoss;
import faircast.models.torch.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The loss of a batch's forecasts: the pinball loss, with the terms that the panel's training settings ask for. */
public final class Objective {
    private final TrainingBatch trainingBatch;
    private final PinballLoss pinball;
    private final SeriesGroups groups;
    private final List<LossTerm> terms = new ArrayList<>();
    private final BatchErrors errors;
    private final Tensor gradients;

    public Objective(History shard, FeatureSpec spec, TrainingBatch trainingBatch) {
        Levels levels = shard.panel().levels();
        Training training = shard.panel().training();
        this.trainingBatch = trainingBatch;
        this.pinball = new PinballLoss(levels);
        this.groups = new SeriesGroups(shard.panel(), shard.catalog());
        this.errors = new BatchErrors(trainingBatch.inputs.size, spec.horizon(), levels);
        this.gradients = new Tensor(trainingBatch.inputs.size, spec.horizon(), levels.count());
        debiasing(training, groups.names().size(), levels).ifPresent(terms::add);
        if (training.evenness().isOn()) {
            terms.add(new EvennessTerm(training.evenness()));
        }
    }

    private static Optional<LossTerm> debiasing(Training training, int groups, Levels levels) {
        double strength = training.strength();
        return switch (training.debias()) {
            case NONE -> Optional.empty();
            case DEMOPTS -> Optional.of(new DemOpts(groups, strength));
            case INDIVIDUAL -> Optional.of(new CrossPairPenalty(CrossPairPenalty.Form.INDIVIDUAL, groups, strength));
            case GROUP -> Optional.of(new CrossPairPenalty(CrossPairPenalty.Form.GROUP, groups, strength));
            case SUFFICIENCY -> Optional.of(new SufficiencyPenalty(new double[groups][levels.count()], strength));
        };
    }

    /**
     * A surrogate loss with the objective's gradient, for the batch that was last drawn. Call it once for each draw.
     *
     * @param quantiles {@code [sample, horizon, level]}
     */
    public NDArray loss(ForwardPass pass, NDArray quantiles) {
        if (terms.isEmpty()) {
            return pinball(pass, quantiles);
        }
        measureErrors(quantiles.toFloatArray());
        terms.forEach(term -> term.apply(errors));
        System.arraycopy(errors.weights, 0, trainingBatch.weights.values(), 0, errors.weights.length);
        System.arraycopy(errors.gradients, 0, gradients.values(), 0, errors.gradients.length);
        return pinball(pass, quantiles).add(quantiles.mul(pass.of(gradients)).sum());
    }

    private NDArray pinball(ForwardPass pass, NDArray quantiles) {
        return pinball.mean(pass, quantiles, pass.of(trainingBatch.targets), pass.of(trainingBatch.weights));
    }

    private void measureErrors(float[] quantiles) {
        System.arraycopy(quantiles, 0, errors.quantiles, 0, quantiles.length);
        System.arraycopy(trainingBatch.targets.values(), 0, errors.outcomes, 0, errors.cells());
        System.arraycopy(trainingBatch.weights.values(), 0, errors.weights, 0, errors.cells());
        Arrays.fill(errors.gradients, 0);
        Arrays.setAll(
                errors.series,
                sample -> groups.of(trainingBatch.inputs.sample(sample).id()));
        Arrays.setAll(errors.losses, cell -> errors.hasOutcome(cell) ? lossPerCapita(cell) : Double.NaN);
    }

    private double lossPerCapita(int cell) {
        Sample sample = trainingBatch.inputs.sample(cell / errors.horizon);
        int count = errors.levels.count();
        double outcome = sample.valueAfter(errors.outcomes[cell]);
        double sum = 0;
        for (int level = 0; level < count; level++) {
            double miss = outcome - sample.valueAfter(errors.quantiles[cell * count + level]);
            sum += errors.levels.at(level) * miss + (miss < 0 ? -miss : 0);
        }
        return sum / count / errors.seriesOf(cell).population();
    }
}
