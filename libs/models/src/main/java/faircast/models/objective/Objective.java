package faircast.models.objective;

import ai.djl.ndarray.NDArray;
import faircast.core.history.History;
import faircast.core.panel.Levels;
import faircast.core.panel.Training;
import faircast.models.samples.FeatureSpec;
import faircast.models.samples.SampleBatch;
import faircast.models.samples.WindowSampler;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.PinballLoss;
import faircast.models.torch.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The loss of a batch's forecasts: the pinball loss, with the terms that the panel's training settings ask for. */
public final class Objective {
    private final FeatureSpec design;
    private final WindowSampler examples;
    private final PinballLoss pinball;
    private final SeriesGroups subjects;
    private final List<LossTerm> terms = new ArrayList<>();
    private final BatchErrors errors;
    private final Tensor slopes;

    public Objective(History shard, FeatureSpec design, WindowSampler examples) {
        Levels levels = shard.panel().levels();
        Training training = shard.panel().training();
        this.design = design;
        this.examples = examples;
        this.pinball = new PinballLoss(levels);
        this.subjects = new SeriesGroups(shard.panel(), shard.catalog());
        this.errors = new BatchErrors(examples.batch.size, design.horizon(), levels);
        this.slopes = new Tensor(examples.batch.size, design.horizon(), levels.count());
        debiasing(training, subjects.groups().size(), levels).ifPresent(terms::add);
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
     * A number whose gradient is the objective's, for the batch that was last drawn. Call it once for each draw.
     *
     * @param quantiles {@code [sample, horizon, level]}
     */
    public NDArray loss(ForwardPass pass, NDArray quantiles) {
        if (terms.isEmpty()) {
            return pinball(pass, quantiles);
        }
        mark(quantiles.toFloatArray());
        terms.forEach(term -> term.apply(errors));
        System.arraycopy(errors.weights, 0, examples.weights.values(), 0, errors.weights.length);
        System.arraycopy(errors.slopes, 0, slopes.values(), 0, errors.slopes.length);
        return pinball(pass, quantiles).add(quantiles.mul(pass.of(slopes)).sum());
    }

    private NDArray pinball(ForwardPass pass, NDArray quantiles) {
        return pinball.mean(pass, quantiles, pass.of(examples.outcomes), pass.of(examples.weights));
    }

    private void mark(float[] quantiles) {
        System.arraycopy(quantiles, 0, errors.quantiles, 0, quantiles.length);
        System.arraycopy(examples.outcomes.values(), 0, errors.outcomes, 0, errors.cells());
        System.arraycopy(examples.weights.values(), 0, errors.weights, 0, errors.cells());
        Arrays.fill(errors.slopes, 0);
        Arrays.setAll(errors.subjects, sample -> subjects.of(examples.batch.id(sample)));
        Arrays.setAll(errors.losses, cell -> errors.isKnown(cell) ? lossPerHead(cell) : Double.NaN);
    }

    private double lossPerHead(int cell) {
        int sample = cell / errors.horizon;
        int count = errors.levels.count();
        double outcome = value(sample, errors.outcomes[cell]);
        double sum = 0;
        for (int level = 0; level < count; level++) {
            double miss = outcome - value(sample, errors.quantiles[cell * count + level]);
            sum += errors.levels.at(level) * miss + (miss < 0 ? -miss : 0);
        }
        return sum / count / errors.subjects[sample].heads();
    }

    private double value(int sample, float change) {
        SampleBatch batch = examples.batch;
        return design.transform().back(batch.anchors[sample] + batch.units[sample] * change);
    }
}
