package faircast.models.neural;

import ai.djl.ndarray.NDArray;
import faircast.core.Progress;
import faircast.core.history.History;
import faircast.models.objective.Objective;
import faircast.models.samples.WindowSampler;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.TrainingLoop;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** The training of a network that forecasts each series by itself, on samples drawn at random. */
public final class MinibatchTrainer {
    private final Network network;
    private final WindowSampler examples;
    private final Objective objective;

    public MinibatchTrainer(Network network, List<History> shards, int batchSize) {
        NetworkSpec basis = network.basis();
        this.network = network;
        this.examples = new WindowSampler(shards, basis.design(), basis.known(), network.batch(batchSize));
        this.objective = new Objective(shards.get(0), basis.design(), examples);
    }

    public WindowSampler examples() {
        return examples;
    }

    /** With nothing to learn from, the network stays as it is. */
    public void give(TrainingLoop fitting, SplittableRandom random, Progress progress) {
        if (examples.isEmpty()) {
            return;
        }
        Function<ForwardPass, NDArray> forward = network.over(examples.batch);
        fitting.run(
                network.parameters(),
                pass -> {
                    examples.draw(random);
                    return objective.loss(pass, forward.apply(pass));
                },
                progress);
    }
}
