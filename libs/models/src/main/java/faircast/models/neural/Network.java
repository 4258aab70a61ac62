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

    /** Room for the inputs of some samples. */
    default SampleBatch newBatch(int size) {
        return SampleBatch.withoutNeighbours(size, spec().featureSpec());
    }

    /** Whether a batch must hold all of a shard's series, in order, because each one's output depends on others. */
    default boolean needsWholeShard() {
        return false;
    }

    /**
     * Gives the quantiles for whatever the batch holds at each call: {@code [sample, horizon, level]}, as changes from
     * each sample's anchor in its unit.
     */
    Function<ForwardPass, NDArray> forwardOn(SampleBatch batch);

    Learned learned();

    /** Saves what {@link NeuralModelType#restore} reads: all but the basis and the weights. */
    default void save(StateWriter out) {}
}
