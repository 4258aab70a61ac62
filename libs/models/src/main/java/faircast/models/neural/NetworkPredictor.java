package faircast.models.neural;

import ai.djl.ndarray.NDArray;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.models.samples.FeatureSpec;
import faircast.models.samples.Features;
import faircast.models.samples.OriginView;
import faircast.models.samples.SampleBatch;
import faircast.models.samples.StaticFeatures;
import faircast.models.samples.Transform;
import faircast.models.samples.TransformedHistory;
import faircast.models.torch.ForwardPass;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Serves a fitted network: all of a shard's series that have a recent value, in a few batches. */
final class NetworkPredictor implements Model {
    /** Larger batches leave the processor's cache, and their memory goes back to the system to be faulted in anew. */
    private static final int MAX_BATCH_SIZE = 256;

    private final Network network;
    private final FeatureSpec featureSpec;
    private @Nullable Workspace workspace;

    /** What is kept from step to step, for as long as the series stay the same and the history only grows. */
    private record Workspace(
            List<String> series,
            long edition,
            StaticFeatures staticFeatures,
            TransformedHistory transformed,
            SampleBatch batch,
            Function<ForwardPass, NDArray> forward) {}

    NetworkPredictor(Network network) {
        this.network = network;
        this.featureSpec = network.spec().featureSpec();
    }

    @Override
    public void forecast(History history, Quantiles out) {
        Workspace current = workspaceFor(history);
        current.transformed.dropBefore(history.origin() - featureSpec.lags());
        OriginView view =
                new OriginView(history, history.origin(), featureSpec, current.staticFeatures, current.transformed);
        int[] served = IntStream.range(0, history.seriesCount())
                .filter(series -> network.needsWholeShard() || view.has(series))
                .toArray();
        Features features = new Features(featureSpec, current.batch);
        for (int first = 0; first < served.length; first += current.batch.size) {
            int[] part = Arrays.copyOfRange(served, first, Math.min(served.length, first + current.batch.size));
            for (int sample = 0; sample < part.length; sample++) {
                features.describe(sample, view, part[sample]);
            }
            try (ForwardPass pass = ForwardPass.forInference()) {
                write(current.forward.apply(pass).toFloatArray(), current.batch, part, out);
            }
        }
    }

    private Workspace workspaceFor(History history) {
        Workspace current = workspace;
        if (current == null || current.edition != history.edition() || !current.series.equals(history.series())) {
            SampleBatch batch = network.newBatch(batchSize(Math.max(1, history.seriesCount())));
            current = new Workspace(
                    history.series(),
                    history.edition(),
                    StaticFeatures.of(history, featureSpec, network.spec().trainedSeries()),
                    TransformedHistory.pastOnly(featureSpec),
                    batch,
                    network.forwardOn(batch));
            workspace = current;
        }
        return current;
    }

    /** Batches are of one size, so that the last is not mostly empty. */
    private int batchSize(int seriesCount) {
        int batches = network.needsWholeShard() ? 1 : (seriesCount + MAX_BATCH_SIZE - 1) / MAX_BATCH_SIZE;
        return (seriesCount + batches - 1) / batches;
    }

    private void write(float[] changes, SampleBatch batch, int[] series, Quantiles out) {
        int levels = out.levelCount();
        Transform transform = featureSpec.transform();
        for (int horizon = 1; horizon <= featureSpec.horizon(); horizon++) {
            float[] row = out.at(horizon);
            for (int sample = 0; sample < series.length; sample++) {
                int from = (sample * featureSpec.horizon() + horizon - 1) * levels;
                for (int level = 0; level < levels && batch.present.values()[sample] > 0; level++) {
                    row[series[sample] * levels + level] = (float)
                            transform.inverse(batch.anchors[sample] + batch.units[sample] * changes[from + level]);
                }
            }
        }
    }
}
