package faircast.models.neural;

import ai.djl.ndarray.NDArray;
import faircast.core.Progress;
import faircast.core.history.History;
import faircast.models.batches.TrainingBatch;
import faircast.models.objective.Objective;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.TrainingLoop;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Trains a network that forecasts each series by itself, on batches of samples drawn at random. */
public final class MinibatchTrainer {
    private final Network network;
    private final TrainingBatch trainingBatch;
    private final Objective objective;

    public MinibatchTrainer(Network network, List<History> shards, int batchSize) {
        NetworkSpec spec = network.spec();
        this.network = network;
        this.trainingBatch =
                new TrainingBatch(shards, spec.featureSpec(), spec.trainedSeries(), network.newBatch(batchSize));
        this.objective = new Objective(shards.get(0), spec.featureSpec(), trainingBatch);
    }

    public TrainingBatch trainingBatch() {
        return trainingBatch;
    }

    /** With nothing to learn from, the network stays as it is. */
    public void fit(TrainingLoop loop, SplittableRandom random, Progress progress) {
        if (trainingBatch.sampler().isEmpty()) {
            return;
        }
        Function<ForwardPass, NDArray> forward = network.forwardOn(trainingBatch.inputs);
        loop.run(
                network.parameters(),
                pass -> {
                    trainingBatch.draw(random);
                    return objective.loss(pass, forward.apply(pass));
                },
                progress);
    }
}
