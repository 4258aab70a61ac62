package faircast.models.tft;

import faircast.core.Progress;
import faircast.core.history.History;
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
    private static final int NETWORKS = 3;

    /** Each network has all of it. Sharing it out among them is as steady, but forecasts a surge far worse. */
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
        NetworkSpec spec = NetworkSpec.measure(shards, FeatureSpec.choose(shards, 1, settings.lags()));
        TftEnsemble ensemble = new TftEnsemble(spec, settings, NETWORKS);
        ensemble.parameters().initialise(random);
        MinibatchTrainer trainer = new MinibatchTrainer(ensemble, shards, BUDGET.batchSize(shards));
        for (int index = 0; index < NETWORKS; index++) {
            String task = "fitting tft, network " + (index + 1) + " of " + NETWORKS;
            TrainingLoop loop = new TrainingLoop(task, BUDGET.batches(shards), LEARNING_RATE, WEIGHT_DECAY);
            trainer.fitMember(ensemble.networks().get(index), loop, random, progress);
        }
        TrainingBatch trainingBatch = trainer.trainingBatch();
        if (!trainingBatch.sampler().isEmpty()) {
            trainingBatch.draw(random);
            ensemble.measureImportances(trainingBatch.inputs);
        }
        return ensemble;
    }

    @Override
    public int format() {
        return TftEnsemble.FORMAT;
    }

    @Override
    public Network restore(NetworkSpec spec, StateReader in) {
        return TftEnsemble.restore(spec, in);
    }
}
