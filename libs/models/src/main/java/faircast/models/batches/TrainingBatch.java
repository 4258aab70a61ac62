package faircast.models.batches;

import faircast.core.history.History;
import faircast.models.features.Feature.Kind;
import faircast.models.features.FeatureSpec;
import faircast.models.features.StaticFeatures;
import faircast.models.features.TrainedSeries;
import faircast.models.features.TrainingWindow;
import faircast.models.features.WindowSampler;
import faircast.models.torch.Tensor;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A batch of samples and their targets, drawn at random from the training data, with noise against overfitting. */
public final class TrainingBatch {
    /** Samples that share a window share its arrays, which keeps them in the processor's cache. */
    private static final int SAMPLES_PER_WINDOW = 8;

    /**
     * The share of samples that get the unseen series' embedding in place of their own. This trains that embedding, and
     * keeps the network from relying on a series' identity.
     */
    private static final double EMBEDDING_DROPOUT = 0.6;

    /** The half-width of the uniform noise on context features. Without it the network memorises single days. */
    private static final double MAX_NOISE = 0.7;

    /** A history of this many steps has too many days to memorise, and gets half the noise. */
    private static final int MANY_STEPS = 2_000;

    public final SampleBatch inputs;
    /** {@code [sample, horizon, 1]} */
    public final Tensor targets;
    /** {@code [sample, horizon, 1]}: 0 where the target is missing. */
    public final Tensor weights;

    private final WindowSampler sampler;
    private final double noise;
    private final int horizon;
    private final int[] noisyColumns;

    public TrainingBatch(List<History> shards, FeatureSpec spec, TrainedSeries trained, SampleBatch inputs) {
        this.inputs = inputs;
        this.horizon = spec.horizon();
        this.noise = shards.stream().anyMatch(shard -> shard.length() >= MANY_STEPS) ? MAX_NOISE / 2 : MAX_NOISE;
        this.targets = new Tensor(inputs.size, horizon, 1);
        this.weights = new Tensor(inputs.size, horizon, 1);
        this.sampler = new WindowSampler(shards, spec, trained);
        this.noisyColumns = inputs.layout.spans(Kind.CONTEXT, Kind.PER_HORIZON, Kind.CALENDAR).stream()
                .flatMapToInt(span -> IntStream.range(span.from(), span.to()))
                .toArray();
    }

    public WindowSampler sampler() {
        return sampler;
    }

    /** Fills the batch with series drawn one by one. */
    public void draw(SplittableRandom random) {
        for (int first = 0; first < inputs.size; first += SAMPLES_PER_WINDOW) {
            TrainingWindow window = sampler.draw(random);
            for (int sample = first; sample < Math.min(inputs.size, first + SAMPLES_PER_WINDOW); sample++) {
                fill(sample, window, window.drawSeries(random), random);
            }
        }
    }

    /** As {@link #drawFrames(StaticFeatures, int, SplittableRandom)}, from a shard that is drawn too. */
    public void drawFrames(int series, SplittableRandom random) {
        drawFrames(sampler.draw(random).view().staticFeatures(), series, random);
    }

    /**
     * Fills the batch with whole frames of one shard, in order of series and then frame. Every series is in every
     * frame, so the probability with which {@link #draw} would pick a series becomes the weight of its targets.
     *
     * @param series how many series a frame has room for; a smaller shard is padded
     */
    public void drawFrames(StaticFeatures shard, int series, SplittableRandom random) {
        int frames = inputs.size / series;
        for (int frame = 0; frame < frames; frame++) {
            TrainingWindow window = sampler.draw(shard, random);
            for (int position = 0; position < series; position++) {
                int sample = position * frames + frame;
                float probability = 0;
                if (window.view().has(position)) {
                    fill(sample, window, position, random);
                    probability = window.probability(position);
                } else {
                    inputs.fill(sample, window.view(), position);
                }
                for (int cell = sample * horizon; cell < (sample + 1) * horizon; cell++) {
                    weights.values()[cell] *= probability * series;
                }
            }
        }
    }

    private void fill(int sample, TrainingWindow window, int series, SplittableRandom random) {
        inputs.fill(sample, window.view(), series);
        if (random.nextDouble() < EMBEDDING_DROPOUT) {
            inputs.embeddingRows.values()[sample] = StaticFeatures.UNSEEN_ROW;
        }
        addNoise(sample, random);
        fillTargets(sample, window);
    }

    private void addNoise(int sample, SplittableRandom random) {
        float[] features = inputs.features.values();
        int start = sample * inputs.layout.width();
        for (int column : noisyColumns) {
            features[start + column] += (float) (noise * (2 * random.nextDouble() - 1));
        }
    }

    private void fillTargets(int sample, TrainingWindow window) {
        for (int ahead = 1; ahead <= horizon; ahead++) {
            double target = window.target(inputs.sample(sample), ahead);
            int cell = sample * horizon + ahead - 1;
            targets.values()[cell] = Double.isNaN(target) ? 0 : (float) target;
            weights.values()[cell] = Double.isNaN(target) ? 0 : 1;
        }
    }
}
