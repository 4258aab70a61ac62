package faircast.models.tft;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Learned;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.models.neural.MinibatchTrainer;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.neural.NeuralModelType;
import faircast.models.neural.TrainingBudget;
import faircast.models.samples.FeatureSpec;
import faircast.models.samples.WindowSampler;
import faircast.models.torch.TrainingLoop;
import java.util.List;
import java.util.SplittableRandom;

/** The Temporal Fusion Transformer, which forecasts each series from its own past, its attributes and its covariates. */
public final class Tft implements NeuralModelType {
    private static final double RATE = 0.01;
    private static final double DECAY = 0.1;
    private static final TrainingBudget BUDGET = new TrainingBudget(0.5, 4_000, 256);

    @Override
    public String name() {
        return "tft";
    }

    @Override
    public List<String> keys() {
        return TftSettings.KEYS;
    }

    @Override
    public void check(Panel panel) {
        TftSettings.read(panel);
    }

    @Override
    public Network fitted(List<History> shards, SplittableRandom random, Progress progress) {
        TftSettings sizes = TftSettings.read(shards.get(0).panel());
        TftNetwork network =
                new TftNetwork(NetworkSpec.survey(shards, FeatureSpec.choose(shards, 1, sizes.lags())), sizes);
        network.parameters().initialise(random);
        MinibatchTrainer lessons = new MinibatchTrainer(network, shards, BUDGET.batchSize(shards));
        lessons.give(new TrainingLoop("fitting tft", BUDGET.batches(shards), RATE, DECAY), random, progress);
        WindowSampler examples = lessons.examples();
        if (!examples.isEmpty()) {
            examples.draw(random);
            network.remember(new Learned(List.of(), List.of(), network.importances(examples.batch)));
        }
        return network;
    }

    @Override
    public Network restore(NetworkSpec basis, StateReader in) {
        TftNetwork network = new TftNetwork(basis, TftSettings.restore(in));
        network.remember(Learned.restore(in));
        return network;
    }
}
