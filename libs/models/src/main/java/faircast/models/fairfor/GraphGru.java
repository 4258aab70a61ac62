package faircast.models.fairfor;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import faircast.models.torch.Dense;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import java.util.function.UnaryOperator;

/**
 * The recurrent graph convolution unit (equations 6 to 9): a GRU whose layers see each series beside the mix of its
 * neighbours. What does not change over the lags sets the first state, and a bias of each gate.
 *
 * <pre>
 * r, u = sigmoid([X, M X, H, M H] W + b)
 * c    = tanh([X, M X, r H, M (r H)] W + b)
 * H'   = u H + (1 - u) c
 * </pre>
 */
record GraphGru(Dense first, Dense gateBias, Dense memoryBias, Dense gates, Dense memory) {
    /** The change from a step to the newest, and the newest level. */
    private static final int PER_STEP = 2;

    static GraphGru in(Parameters parameters, int contextWidth, int hidden) {
        int inputs = 2 * (PER_STEP + hidden);
        return new GraphGru(
                Dense.in(parameters, contextWidth, hidden, 0.5),
                Dense.in(parameters, contextWidth, 2 * hidden, 0.5),
                Dense.in(parameters, contextWidth, hidden, 0.5),
                Dense.in(parameters, inputs, 2 * hidden, 1),
                Dense.in(parameters, inputs, hidden, 1));
    }

    /**
     * The last state, {@code [sample, hidden]}.
     *
     * @param level {@code [sample, 1]}
     * @param changes {@code [sample, lag]}, newest first
     * @param context {@code [sample, feature]}
     */
    NDArray run(ForwardPass pass, NDArray level, NDArray changes, NDArray context, UnaryOperator<NDArray> mix) {
        long lags = changes.size(1);
        NDList own = changes.split(lags, 1);
        NDList mixed = mix.apply(changes).split(lags, 1);
        NDArray levels = level.concat(mix.apply(level), 1);
        NDArray forGates = gateBias.apply(pass, context);
        NDArray forMemory = memoryBias.apply(pass, context);
        NDArray state = Activation.tanh(first.apply(pass, context));
        for (int lag = own.size() - 1; lag >= 0; lag--) {
            NDArray step = NDArrays.concat(new NDList(own.get(lag), mixed.get(lag), levels), 1);
            NDList opened = Activation.sigmoid(
                            gates.apply(pass, beside(step, state, mix)).add(forGates))
                    .split(2, 1);
            NDArray reset = opened.get(0).mul(state);
            NDArray candidate =
                    Activation.tanh(memory.apply(pass, beside(step, reset, mix)).add(forMemory));
            state = state.sub(candidate).mul(opened.get(1)).add(candidate);
        }
        return state;
    }

    private static NDArray beside(NDArray step, NDArray state, UnaryOperator<NDArray> mix) {
        return NDArrays.concat(new NDList(step, state, mix.apply(state)), 1);
    }
}
