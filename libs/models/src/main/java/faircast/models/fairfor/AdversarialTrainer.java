package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import faircast.core.history.History;
import faircast.models.batches.SampleBatch;
import faircast.models.batches.TrainingBatch;
import faircast.models.fairfor.FairForNetwork.Representations;
import faircast.models.fairfor.FairForSettings.Weights;
import faircast.models.features.FeatureSpec;
import faircast.models.features.StaticFeatures;
import faircast.models.neural.NetworkSpec;
import faircast.models.objective.Objective;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.GradientDescent;
import faircast.models.torch.Scalars;
import faircast.models.torch.Tensor;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;

/** FairFor's training (Algorithm 1): on each batch the network takes a step, and then the discriminator. */
final class AdversarialTrainer {
    static final double WEIGHT_DECAY = 0.05;

    /** How many links of each series the embeddings are initialised from. */
    private static final int MAX_INITIAL_LINKS = 8;
    /** This loss reaches only the clustering layer, so its weight takes nothing from the forecast. */
    private static final float ASSIGNMENT_WEIGHT = 0.05f;
    /**
     * A shard's neighbours are refreshed every {@code series / this + 1} batches, which keeps the cost per batch
     * linear.
     */
    private static final int SERIES_PER_REFRESH_BATCH = 50;
    /**
     * L_A when the mappers' outputs are uncorrelated. The network gains nothing beyond it, because a negative
     * correlation reveals the groups as well as a positive one.
     */
    private static final float UNCORRELATED_LOSS = 2;

    /** On a shorter history the graph stays as it starts. Each series would find some whose past foretold it by chance. */
    private static final int MIN_STEPS_FOR_GRAPH = 200;

    private final FairForSettings settings;
    private final SplittableRandom random;
    private final int series;
    private final boolean learnsGraph;
    private final FairForNetwork network;
    private final Discriminator discriminator;
    private final GradientDescent networkDescent;
    private final GradientDescent discriminatorDescent;
    private final TrainingBatch trainingBatch;
    private final SampleBatch batch;
    private final Objective objective;
    private final IdentityHashMap<StaticFeatures, Shard> shards = new IdentityHashMap<>();
    /** The network's outputs for the batch, which are constants in the discriminator's step. */
    private final Tensor filtered;

    private final Tensor groups;

    private static final class Shard {
        private final Adjacency graph;
        private final ClusterIndicator indicator;
        private int batches;

        Shard(Adjacency graph, ClusterIndicator indicator) {
            this.graph = graph;
            this.indicator = indicator;
        }
    }

    /** A batch holds as many whole frames as fit in so many samples, and at least one. */
    AdversarialTrainer(List<History> histories, FairForSettings settings, int samples, SplittableRandom random) {
        NetworkSpec spec =
                NetworkSpec.measure(histories, FeatureSpec.choose(histories, MAX_INITIAL_LINKS, settings.lags()));
        this.settings = settings;
        this.random = random;
        this.learnsGraph = histories.stream().anyMatch(shard -> shard.length() >= MIN_STEPS_FOR_GRAPH);
        this.series = histories.stream().mapToInt(History::seriesCount).max().orElseThrow();
        this.network = new FairForNetwork(spec, settings.sizes());
        this.discriminator = Discriminator.of(settings.sizes());
        network.parameters().initialise(random);
        discriminator.parameters().initialise(random);
        if (settings.startsFromLinks()) {
            network.embeddings().startFrom(spec.trainedSeries());
        }
        this.networkDescent = new GradientDescent(network.parameters(), WEIGHT_DECAY);
        this.discriminatorDescent = new GradientDescent(discriminator.parameters(), 0);
        this.batch = network.newBatch(series * Math.max(1, samples / series));
        this.trainingBatch = new TrainingBatch(histories, spec.featureSpec(), spec.trainedSeries(), batch);
        this.objective = new Objective(histories.get(0), spec.featureSpec(), trainingBatch);
        this.filtered = new Tensor(batch.size, settings.sizes().hidden());
        this.groups = new Tensor(batch.size, settings.sizes().groups());
    }

    boolean hasSamples() {
        return !trainingBatch.sampler().isEmpty();
    }

    FairForNetwork network() {
        return network;
    }

    Discriminator discriminator() {
        return discriminator;
    }

    void trainBatch(double rate) {
        draw();
        stepNetwork(rate);
        for (int step = 0;
                step < settings.discriminatorSteps() && settings.weights().adversary() > 0;
                step++) {
            stepDiscriminator(settings.discriminatorRate() * rate / settings.rate());
        }
    }

    void draw() {
        trainingBatch.drawFrames(series, random);
        Shard shard = shard();
        if (++shard.batches % (series / SERIES_PER_REFRESH_BATCH + 1) == 0) {
            shard.graph.refreshNeighbours();
        }
    }

    private Shard shard() {
        return shards.computeIfAbsent(batch.sample(0).view().staticFeatures(), staticFeatures -> {
            Adjacency graph = network.graph(staticFeatures, series);
            if (!learnsGraph) {
                graph.freeze();
            }
            return new Shard(graph, new ClusterIndicator(series, settings.sizes()));
        });
    }

    void stepNetwork(double rate) {
        networkDescent.step(this::networkLoss, rate);
    }

    void stepDiscriminator(double rate) {
        discriminatorDescent.step(this::discriminatorLoss, rate);
    }

    /** Equation 16, as the network sees it. */
    NDArray networkLoss(ForwardPass pass) {
        Weights weights = settings.weights();
        Representations representations = network.represent(pass, batch, shard().graph);
        MaskedMean mask = representations.mask();
        NDArray indicator =
                pass.of(shard().indicator.update(representations.raw().toFloatArray(), batch.present.values()));
        NDArray clusters = network.cluster(pass, representations);
        filtered.copy(representations.filtered());
        groups.copy(clusters);
        NDArray loss = objective
                .loss(pass, network.predict(pass, representations, batch))
                .add(Scalars.times(Losses.assignment(clusters, indicator, mask), ASSIGNMENT_WEIGHT))
                .add(Scalars.times(
                        Losses.clustering(network.project(pass, representations), indicator, mask),
                        weights.clustering()))
                .add(Scalars.times(
                        Losses.orthogonality(representations.raw(), representations.filtered(), mask),
                        weights.orthogonality()));
        if (weights.adversary() == 0) {
            return loss;
        }
        // No gradient flows through the groups, or the network would fool the discriminator by spoiling them instead of
        // filtering.
        NDArray adversarial = discriminator.loss(pass, representations.filtered(), pass.of(groups), mask);
        return loss.sub(
                Scalars.times(adversarial.minimum(Scalars.constantLike(loss, UNCORRELATED_LOSS)), weights.adversary()));
    }

    /** L_A for the network's outputs as they were when its loss was last taken. */
    NDArray discriminatorLoss(ForwardPass pass) {
        MaskedMean mask = MaskedMean.of(pass.of(batch.present).reshape(series, -1, 1));
        return discriminator.loss(pass, pass.of(filtered), pass.of(groups), mask);
    }

    /** Records the graph and the groups in the network. */
    void recordLearned() {
        network.setLearned(new ClusterAssignments(network, settings.sizes(), series).measure(trainingBatch, random));
    }
}
