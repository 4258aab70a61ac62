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
    private final History firstShard;

    public MinibatchTrainer(Network network, List<History> shards, int batchSize) {
        NetworkSpec spec = network.spec();
        this.network = network;
        this.trainingBatch =
                new TrainingBatch(shards, spec.featureSpec(), spec.trainedSeries(), network.newBatch(batchSize));
        this.firstShard = shards.get(0);
    }

    public TrainingBatch trainingBatch() {
        return trainingBatch;
    }

    /** With nothing to learn from, the network stays as it is. */
    public void fit(TrainingLoop loop, SplittableRandom random, Progress progress) {
        if (!trainingBatch.sampler().isEmpty()) {
            loop.run(network.parameters(), lossOf(network, random), progress);
        }
    }

    /**
     * The same with {@linkplain TrainingLoop#runAveraged averaged weights}, for one of the networks that the trainer's
     * is made of. They share the training windows, which are slow to prepare.
     */
    public void fitMember(Network member, TrainingLoop loop, SplittableRandom random, Progress progress) {
        if (!trainingBatch.sampler().isEmpty()) {
            loop.runAveraged(member.parameters(), lossOf(member, random), progress);
        }
    }

    private Function<ForwardPass, NDArray> lossOf(Network fitted, SplittableRandom random) {
        Objective objective = new Objective(firstShard, fitted.spec().featureSpec(), trainingBatch);
        Function<ForwardPass, NDArray> forward = fitted.forwardOn(trainingBatch.inputs);
        return pass -> {
            trainingBatch.draw(random);
            return objective.loss(pass, forward.apply(pass));
        };
    }
}
