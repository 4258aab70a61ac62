package faircast.models.tft;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import faircast.models.torch.Dense;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;

/** A gated residual network: {@code LayerNorm(a + GLU(W1 ELU(W2 a + W3 c)))}, where the context c is optional. */
record GatedResidualNetwork(Dense first, Dense second, GatedSkip gate) {
    static GatedResidualNetwork declare(Parameters parameters, int hidden) {
        return declare(parameters, hidden, hidden, hidden);
    }

    static GatedResidualNetwork declare(Parameters parameters, int inputs, int hidden, int outputs) {
        return new GatedResidualNetwork(
                Dense.declare(parameters, inputs, hidden, 1),
                Dense.declare(parameters, hidden, hidden, 1),
                GatedSkip.declare(parameters, hidden, outputs));
    }

    NDArray apply(ForwardPass pass, NDArray input) {
        return gate.apply(pass, inner(pass, first.apply(pass, input)), input);
    }

    /** The context is {@code W3 c}. */
    NDArray apply(ForwardPass pass, NDArray input, NDArray context) {
        return gate.apply(pass, inner(pass, first.apply(pass, input).add(context)), input);
    }

    /** Scores for a softmax. They skip the layer norm, which with two variables would allow only two weightings. */
    NDArray scores(ForwardPass pass, NDArray input, NDArray context, NDArray skip) {
        return gate.unnormalised(pass, inner(pass, first.apply(pass, input).add(context)), skip);
    }

    private NDArray inner(ForwardPass pass, NDArray sum) {
        return second.apply(pass, Activation.elu(sum, 1));
    }
}
