package faircast.models.tft;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Learned;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.models.batches.TrainingBatch;
import faircast.models.features.FeatureSpec;
import faircast.models.neural.MinibatchTrainer;
import faircast.models.neural.Network;
import faircast.models.neural.NetworkSpec;
import faircast.models.neural.NeuralModelType;
import faircast.models.neural.TrainingBudget;
import faircast.models.torch.TrainingLoop;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The Temporal Fusion Transformer, which forecasts each series from its own past, its attributes and its covariates.
 */
public final class Tft implements NeuralModelType {
    private static final double LEARNING_RATE = 0.01;
    private static final double WEIGHT_DECAY = 0.1;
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
    public Network fitNetwork(List<History> shards, SplittableRandom random, Progress progress) {
        TftSettings settings = TftSettings.read(shards.get(0).panel());
        TftNetwork network =
                new TftNetwork(NetworkSpec.measure(shards, FeatureSpec.choose(shards, 1, settings.lags())), settings);
        network.parameters().initialise(random);
        MinibatchTrainer trainer = new MinibatchTrainer(network, shards, BUDGET.batchSize(shards));
        trainer.fit(
                new TrainingLoop("fitting tft", BUDGET.batches(shards), LEARNING_RATE, WEIGHT_DECAY), random, progress);
        TrainingBatch trainingBatch = trainer.trainingBatch();
        if (!trainingBatch.sampler().isEmpty()) {
            trainingBatch.draw(random);
            network.setLearned(new Learned(List.of(), List.of(), network.importances(trainingBatch.inputs)));
        }
        return network;
    }

    @Override
    public Network restore(NetworkSpec spec, StateReader in) {
        TftNetwork network = new TftNetwork(spec, TftSettings.restore(in));
        network.setLearned(Learned.restore(in));
        return network;
    }
}
