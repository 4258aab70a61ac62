package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.core.Linear;
import faircast.models.torch.Parameters.Parameter;

/** A fully connected layer. */
public record Dense(Parameter weight, Parameter bias) {
    /** A gain of 1 keeps the size of the input; a small one starts the layer near zero. */
    public static Dense declare(Parameters parameters, int inputs, int outputs, double gain) {
        return new Dense(parameters.add(gain * Math.sqrt(3.0 / inputs), outputs, inputs), parameters.add(0, outputs));
    }

    /** {@code [..., inputs]} to {@code [..., outputs]}. */
    public NDArray apply(ForwardPass pass, NDArray input) {
        return Linear.linear(input, pass.of(weight), pass.of(bias)).singletonOrThrow();
    }
}
