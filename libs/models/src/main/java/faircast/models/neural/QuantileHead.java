package faircast.models.neural;

import ai.djl.ndarray.NDArray;
import faircast.core.panel.Levels;
import faircast.models.batches.SampleBatch;
import faircast.models.features.Feature.Kind;
import faircast.models.features.FeatureSpec;
import faircast.models.features.Features;
import faircast.models.torch.Dense;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import faircast.models.torch.Tensor;

/** A network's last layer: every quantile of every horizon at once, from a sample's representation. */
public final class QuantileHead {
    private final NetworkSpec spec;
    private final int perHorizonCount;
    private final Dense output;
    private final Dense skipGates;
    private final Tensor baseline;

    public QuantileHead(Parameters parameters, NetworkSpec spec, int width) {
        FeatureSpec featureSpec = spec.featureSpec();
        this.spec = spec;
        this.perHorizonCount = Features.of(featureSpec).spans(Kind.PER_HORIZON).size();
        this.output = Dense.declare(
                parameters, width, featureSpec.horizon() * spec.levels().count(), 0.01);
        this.skipGates = Dense.declare(parameters, width, Math.max(1, perHorizonCount), 0.01);
        this.baseline = randomWalk(spec);
    }

    /** {@code [horizon, level]}: a random walk's quantiles, which an untrained network gives. */
    public static Tensor randomWalk(NetworkSpec spec) {
        FeatureSpec featureSpec = spec.featureSpec();
        Levels levels = spec.levels();
        Tensor walk = new Tensor(featureSpec.horizon(), levels.count());
        for (int cell = 0; cell < walk.values().length; cell++) {
            double level = levels.at(cell % levels.count());
            int horizon = cell / levels.count() + 1;
            walk.values()[cell] = (float)
                    (StrictMath.log(level / (1 - level)) / 2 * Math.sqrt((double) horizon / featureSpec.unitLag()));
        }
        return walk;
    }

    /** {@code [sample, width]} to {@code [sample, horizon, level]}. */
    public NDArray apply(ForwardPass pass, NDArray hidden, SampleBatch batch) {
        NDArray quantiles = output.apply(pass, hidden)
                .reshape(batch.size, spec.featureSpec().horizon(), spec.levels().count())
                .add(pass.of(baseline));
        if (perHorizonCount == 0) {
            return quantiles;
        }
        // A gated skip connection, so that a sharp seasonal pattern is learned from few samples.
        NDArray gates = skipGates.apply(pass, hidden).expandDims(2); // [sample, feature, 1]
        return quantiles.add(
                pass.of(batch.perHorizon).mul(gates).sum(new int[] {1}).expandDims(2));
    }
}
