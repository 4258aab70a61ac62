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
record GraphGru(Dense initialState, Dense gateBias, Dense candidateBias, Dense gates, Dense candidates) {
    /** A series' inputs at each lag: the change between that step and the newest, and the newest level. */
    private static final int PER_STEP = 2;

    static GraphGru declare(Parameters parameters, int contextWidth, int hidden) {
        int inputs = 2 * (PER_STEP + hidden);
        return new GraphGru(
                Dense.declare(parameters, contextWidth, hidden, 0.5),
                Dense.declare(parameters, contextWidth, 2 * hidden, 0.5),
                Dense.declare(parameters, contextWidth, hidden, 0.5),
                Dense.declare(parameters, inputs, 2 * hidden, 1),
                Dense.declare(parameters, inputs, hidden, 1));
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
        NDArray forCandidates = candidateBias.apply(pass, context);
        NDArray state = Activation.tanh(initialState.apply(pass, context));
        for (int lag = own.size() - 1; lag >= 0; lag--) {
            NDArray step = NDArrays.concat(new NDList(own.get(lag), mixed.get(lag), levels), 1);
            NDList resetAndUpdate = Activation.sigmoid(
                            gates.apply(pass, withNeighbours(step, state, mix)).add(forGates))
                    .split(2, 1);
            NDArray reset = resetAndUpdate.get(0).mul(state);
            NDArray candidate = Activation.tanh(
                    candidates.apply(pass, withNeighbours(step, reset, mix)).add(forCandidates));
            state = state.sub(candidate).mul(resetAndUpdate.get(1)).add(candidate);
        }
        return state;
    }

    private static NDArray withNeighbours(NDArray step, NDArray state, UnaryOperator<NDArray> mix) {
        return NDArrays.concat(new NDList(step, state, mix.apply(state)), 1);
    }
}
