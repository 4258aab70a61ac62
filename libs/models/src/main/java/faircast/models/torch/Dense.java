package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.core.Linear;
import faircast.models.torch.Parameters.Parameter;

/** A fully connected layer. */
public record Dense(Parameter weight, Parameter bias) {
    /**
     * Adds the layer's weights to the parameters. A gain of 1 keeps the input's variance; a small one starts near zero.
     */
    public static Dense declare(Parameters parameters, int inputs, int outputs, double gain) {
        return new Dense(parameters.add(gain * Math.sqrt(3.0 / inputs), outputs, inputs), parameters.add(0, outputs));
    }

    /** {@code [..., inputs]} to {@code [..., outputs]}. */
    public NDArray apply(ForwardPass pass, NDArray input) {
        return Linear.linear(input, pass.of(weight), pass.of(bias)).singletonOrThrow();
    }
}
