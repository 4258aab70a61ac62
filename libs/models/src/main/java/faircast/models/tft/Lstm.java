package faircast.models.tft;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import faircast.models.torch.Dense;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;

/** One layer of libtorch's LSTM. */
record Lstm(Dense fromInput, Dense fromState) {
    static Lstm declare(Parameters parameters, int hidden) {
        return new Lstm(
                Dense.declare(parameters, hidden, 4 * hidden, 0.6), Dense.declare(parameters, hidden, 4 * hidden, 0.6));
    }

    /**
     * Returns the outputs, shaped as the inputs, and then the state after them.
     *
     * @param inputs {@code [sample, position, hidden]}
     * @param state the hidden state and the cell, each {@code [1, sample, hidden]}
     */
    NDList run(ForwardPass pass, NDArray inputs, NDList state) {
        NDList weights = new NDList(
                pass.of(fromInput.weight()),
                pass.of(fromState.weight()),
                pass.of(fromInput.bias()),
                pass.of(fromState.bias()));
        return inputs.getNDArrayInternal()
                .lstm(
                        inputs,
                        state,
                        weights,
                        /* hasBiases= */ true,
                        /* numLayers= */ 1,
                        /* dropRate= */ 0,
                        /* training= */ true,
                        /* bidirectional= */ false,
                        /* batchFirst= */ true);
    }
}
