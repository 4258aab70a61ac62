package faircast.models.neural;

import ai.djl.ndarray.NDArray;
import faircast.core.model.Learned;
import faircast.core.state.StateWriter;
import faircast.models.batches.SampleBatch;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import java.util.function.Function;

/** A trained model's layers and weights. */
public interface Network {
    NetworkSpec spec();

    Parameters parameters();

    /** An empty batch with the inputs that this network reads. */
    default SampleBatch newBatch(int size) {
        return SampleBatch.withoutNeighbours(size, spec().featureSpec());
    }

    /** Whether a batch must hold all of a shard's series, in order, because each one's output depends on others. */
    default boolean needsWholeShard() {
        return false;
    }

    /**
     * The forward pass over a batch, which may be refilled between calls. It gives {@code [sample, horizon, level]}:
     * the quantiles, as changes from each sample's anchor in its unit.
     */
    Function<ForwardPass, NDArray> forwardOn(SampleBatch batch);

    Learned learned();

    /** Saves what {@link NeuralModelType#restore} reads: all but the spec and the weights. */
    default void save(StateWriter out) {}
}
