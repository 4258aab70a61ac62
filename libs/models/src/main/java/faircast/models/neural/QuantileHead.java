package faircast.models.neural;

import ai.djl.ndarray.NDArray;
import faircast.core.panel.Levels;
import faircast.models.samples.FeatureSpec;
import faircast.models.samples.SampleBatch;
import faircast.models.torch.Dense;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import faircast.models.torch.Tensor;

/** A network's last layer: every quantile of every horizon at once, from a sample's representation. */
public final class QuantileHead {
    private final NetworkSpec spec;
    private final Dense output;
    private final Dense usualShares;
    private final Tensor baseline;

    public QuantileHead(Parameters parameters, NetworkSpec spec, int width) {
        FeatureSpec featureSpec = spec.featureSpec();
        this.spec = spec;
        this.output = Dense.declare(
                parameters, width, featureSpec.horizon() * spec.levels().count(), 0.01);
        this.usualShares = Dense.declare(
                parameters, width, Math.max(1, featureSpec.cycles().size()), 0.01);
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
        if (spec.featureSpec().cycles().isEmpty()) {
            return quantiles;
        }
        // A short way from the usual change to the output, so that a sharp rhythm is learned from few samples.
        NDArray shares = usualShares.apply(pass, hidden).expandDims(2); // [sample, cycle, 1]
        return quantiles.add(pass.of(batch.usual).mul(shares).sum(new int[] {1}).expandDims(2));
    }
}
