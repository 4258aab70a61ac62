package faircast.models.fairfor;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Learned;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.neural.NeuralModelType;
import faircast.models.neural.TrainingBudget;
import faircast.models.torch.TrainingLoop;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The FairFor model: a recurrent network on a learned graph, which groups its series and filters the groups out. */
public final class FairFor implements NeuralModelType {
    /** Every series of a shard is in every batch, and is compared with every other for the graph. */
    private static final int MAX_SERIES = 10_000;

    private static final TrainingBudget BUDGET = new TrainingBudget(1, 4_000, 512);

    @Override
    public String name() {
        return "fairfor";
    }

    @Override
    public List<String> keys() {
        return FairForSettings.KEYS;
    }

    @Override
    public void check(Panel panel) {
        FairForSettings.read(panel.settings());
    }

    @Override
    public Optional<String> obstacle(List<History> shards) {
        return NeuralModelType.super.obstacle(shards).or(() -> seriesCountObstacle(shards));
    }

    private static Optional<String> seriesCountObstacle(List<History> shards) {
        int groups =
                FairForSettings.read(shards.get(0).panel().settings()).sizes().groups();
        int series = shards.stream().mapToInt(History::seriesCount).max().orElse(0);
        if (series < groups) {
            return Optional.of("it needs as many series in a shard as " + FairForSettings.GROUPS + ", " + groups
                    + ", and there are " + series);
        }
        if (series > MAX_SERIES) {
            return Optional.of("it takes at most " + MAX_SERIES + " series in a shard, and there are " + series
                    + "; use more shards");
        }
        return Optional.empty();
    }

    @Override
    public Network fitNetwork(List<History> shards, SplittableRandom random, Progress progress) {
        FairForSettings settings = FairForSettings.read(shards.get(0).panel().settings());
        AdversarialTrainer trainer = new AdversarialTrainer(shards, settings, BUDGET.batchSize(shards), random);
        if (trainer.hasSamples()) {
            new TrainingLoop(
                            "fitting fairfor", BUDGET.batches(shards), settings.rate(), AdversarialTrainer.WEIGHT_DECAY)
                    .run(trainer::trainBatch, progress);
            trainer.recordLearned();
        }
        return trainer.network();
    }

    @Override
    public Network restore(NetworkSpec spec, StateReader in) {
        FairForNetwork network = new FairForNetwork(spec, NetworkSizes.restore(in));
        network.setLearned(Learned.restore(in));
        return network;
    }
}
