package faircast.models.neural;

import ai.djl.ndarray.NDArray;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.models.batches.SampleBatch;
import faircast.models.features.FeatureSpec;
import faircast.models.features.OriginView;
import faircast.models.features.Sample;
import faircast.models.features.ShardLinks;
import faircast.models.features.StaticFeatures;
import faircast.models.features.TransformedHistory;
import faircast.models.torch.ForwardPass;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves a fitted network: all of a shard's series that have a recent value, in a few batches. */
final class NetworkPredictor implements Model {
    /** Larger batches overflow the processor's cache, and cause page faults as their memory is freed and retaken. */
    private static final int MAX_BATCH_SIZE = 256;

    private final Network network;
    private final FeatureSpec featureSpec;
    private @Nullable Workspace workspace;

    /**
     * What is kept from step to step, for as long as the series stay the same and the history only grows.
     *
     * @param forwards one for each filling of the batch, since each may remember a part of its last result
     */
    private record Workspace(
            List<String> series,
            long edition,
            StaticFeatures staticFeatures,
            ShardLinks links,
            TransformedHistory transformed,
            SampleBatch batch,
            List<Function<ForwardPass, NDArray>> forwards,
            double[] changes) {}

    NetworkPredictor(Network network) {
        this.network = network;
        this.featureSpec = network.spec().featureSpec();
    }

    @Override
    public void forecast(History history, Quantiles out) {
        Workspace current = workspaceFor(history);
        current.transformed.moveTo(history);
        OriginView view = new OriginView(
                history, history.origin(), featureSpec, current.staticFeatures, current::links, current.transformed);
        int[] served = IntStream.range(0, history.seriesCount())
                .filter(series -> network.needsWholeShard() || view.has(series))
                .toArray();
        SampleBatch batch = current.batch;
        for (int first = 0; first < served.length; first += batch.size) {
            int count = Math.min(batch.size, served.length - first);
            for (int index = 0; index < count; index++) {
                batch.fill(index, view, served[first + index]);
            }
            run(current.forwards.get(first / batch.size), current.changes);
            for (int index = 0; index < count; index++) {
                if (batch.isPresent(index)) {
                    write(current.changes, batch.sample(index), index, out);
                }
            }
        }
    }

    private static void run(Function<ForwardPass, NDArray> forward, double[] changes) {
        try (ForwardPass pass = ForwardPass.forInference()) {
            float[] output = forward.apply(pass).toFloatArray();
            // Widened here in one pass: on Java 17, doing it between calls to StrictMath.expm1 doubles their time.
            for (int cell = 0; cell < output.length; cell++) {
                changes[cell] = output[cell];
            }
        }
    }

    private Workspace workspaceFor(History history) {
        Workspace current = workspace;
        if (current == null || current.edition != history.edition() || !current.series.equals(history.series())) {
            SampleBatch batch = network.newBatch(batchSize(Math.max(1, history.seriesCount())));
            int levels = network.spec().levels().count();
            current = new Workspace(
                    history.series(),
                    history.edition(),
                    StaticFeatures.of(history, featureSpec, network.spec().trainedSeries()),
                    ShardLinks.served(history, featureSpec, network.spec().trainedSeries()),
                    new TransformedHistory(featureSpec),
                    batch,
                    Stream.generate(() -> network.forwardOn(batch))
                            .limit((history.seriesCount() + batch.size - 1) / batch.size)
                            .toList(),
                    new double[batch.size * featureSpec.horizon() * levels]);
            workspace = current;
        }
        return current;
    }

    /** Divides the series evenly, so that the last batch is not mostly empty. */
    private int batchSize(int seriesCount) {
        int batches = network.needsWholeShard() ? 1 : (seriesCount + MAX_BATCH_SIZE - 1) / MAX_BATCH_SIZE;
        return (seriesCount + batches - 1) / batches;
    }

    /** The changes are {@code [sample, horizon, level]}. */
    private void write(double[] changes, Sample sample, int index, Quantiles out) {
        int levels = out.levelCount();
        int from = index * featureSpec.horizon() * levels;
        int to = sample.series() * levels;
        for (int horizon = 1; horizon <= featureSpec.horizon(); horizon++) {
            float[] row = out.at(horizon);
            for (int level = 0; level < levels; level++) {
                row[to + level] = (float) sample.valueAfter(changes[from++]);
            }
        }
    }
}
