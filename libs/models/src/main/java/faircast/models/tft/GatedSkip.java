package faircast.models.tft;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.norm.LayerNorm;
import faircast.models.torch.Dense;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import faircast.models.torch.Parameters.Parameter;
import faircast.models.torch.Scalars;

/**
 * A gated skip connection: {@code LayerNorm(skip + GLU(input))}. The gain is stored as an offset from 1, so that weight
 * decay pulls it toward 1.
 */
record GatedSkip(Dense gateAndValue, Parameter gain, Parameter shift) {
    static GatedSkip declare(Parameters parameters, int inputs, int outputs) {
        return new GatedSkip(
                Dense.declare(parameters, inputs, 2 * outputs, 1),
                parameters.add(0, outputs),
                parameters.add(0, outputs));
    }

    NDArray apply(ForwardPass pass, NDArray input, NDArray skip) {
        NDArray sum = unnormalised(pass, input, skip);
        Shape last = new Shape(sum.getShape().getLastDimension());
        return LayerNorm.layerNorm(sum, last, Scalars.plus(pass.of(gain), 1), pass.of(shift), 1e-5f)
                .singletonOrThrow();
    }

    NDArray unnormalised(ForwardPass pass, NDArray input, NDArray skip) {
        NDList halves =
                gateAndValue.apply(pass, input).split(2, input.getShape().dimension() - 1);
        return Activation.sigmoid(halves.get(0)).mul(halves.get(1)).add(skip);
    }
}
