package faircast.models.graph;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.models.features.FeatureSpec;
import faircast.models.features.Scaling;
import faircast.models.neural.MinibatchTrainer;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.neural.NeuralModelType;
import faircast.models.neural.TrainingBudget;
import faircast.models.torch.TrainingLoop;
import java.util.List;
import java.util.SplittableRandom;

/** The learned-graph model: one small network for all of a panel's series, each drawing on a few neighbours. */
public final class Graph implements NeuralModelType {
    private static final String NEIGHBOURS = "graph.neighbours";

    private static final double LEARNING_RATE = 0.004;
    private static final double WEIGHT_DECAY = 0.2;
    private static final long MANY_VALUES = 500_000;
    private static final long FEW_VALUES = 10_000;
    private static final TrainingBudget BUDGET = new TrainingBudget(4, 8_000, 512);
    /** A refit only has the newest steps to learn, so its batches and learning rate are divided by this. */
    private static final int REFIT_DIVISOR = 4;

    @Override
    public String name() {
        return "graph";
    }

    @Override
    public List<String> keys() {
        return List.of(NEIGHBOURS);
    }

    @Override
    public void check(Panel panel) {
        neighbours(panel);
    }

    private static int neighbours(Panel panel) {
        return panel.settings().integer(NEIGHBOURS, 0, 64).orElse(12);
    }

    @Override
    public long valuesForHalfTrust() {
        return 10_000;
    }

    @Override
    public Network fitNetwork(List<History> shards, SplittableRandom random, Progress progress) {
        FeatureSpec featureSpec =
                FeatureSpec.choose(shards, neighbours(shards.get(0).panel()));
        Network network = new GraphNetwork(NetworkSpec.measure(shards, featureSpec), widthFor(shards));
        network.parameters().initialise(random);
        TrainingLoop loop = new TrainingLoop("fitting graph", BUDGET.batches(shards), LEARNING_RATE, WEIGHT_DECAY);
        new MinibatchTrainer(network, shards, BUDGET.batchSize(shards)).fit(loop, random, progress);
        return network;
    }

    private static int widthFor(List<History> shards) {
        long steps = shards.stream().mapToInt(History::length).max().orElseThrow();
        long values = steps * shards.stream().mapToInt(History::seriesCount).sum();
        if (values >= MANY_VALUES) {
            return 96;
        }
        return values >= FEW_VALUES ? 48 : 24;
    }

    @Override
    public byte[] refit(byte[] weights, List<History> shards, long seed, Progress progress) {
        Network network = fromBytes(weights);
        if (network.spec().featureSpec().scaling() == Scaling.STORED) {
            return fit(shards, seed, progress);
        }
        int batches = Math.max(1, BUDGET.batches(shards) / REFIT_DIVISOR);
        TrainingLoop loop = new TrainingLoop("refitting graph", batches, LEARNING_RATE / REFIT_DIVISOR, WEIGHT_DECAY);
        new MinibatchTrainer(network, shards, BUDGET.batchSize(shards))
                .fit(loop, new SplittableRandom(~seed), progress);
        return toBytes(network);
    }

    @Override
    public Network restore(NetworkSpec spec, StateReader in) {
        return new GraphNetwork(spec, in.readInt());
    }
}
