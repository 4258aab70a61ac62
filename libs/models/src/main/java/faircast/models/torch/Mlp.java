package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;

/** A multilayer perceptron: three fully connected layers with a leaky ReLU between them. */
public record Mlp(Dense first, Dense second, Dense third) {
    public static Mlp declare(Parameters parameters, int inputs, int width, int outputs) {
        return new Mlp(
                Dense.declare(parameters, inputs, width, 1),
                Dense.declare(parameters, width, width, 1),
                Dense.declare(parameters, width, outputs, 1));
    }

    /** {@code [..., inputs]} to {@code [..., outputs]}. */
    public NDArray apply(ForwardPass pass, NDArray input) {
        return third.apply(pass, leaky(second.apply(pass, leaky(first.apply(pass, input)))));
    }

    private static NDArray leaky(NDArray input) {
        return Activation.leakyRelu(input, 0.1f);
    }
}
