package faircast.models.tft;

import ai.djl.ndarray.NDArray;
import faircast.models.torch.Dense;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Parameters;
import faircast.models.torch.Scalars;
import faircast.models.torch.Tensor;

/**
 * Interpretable multi-head attention: the heads share their values, so their mean weight says what is attended to. A
 * position of the decoder sees the encoder's, the decoder's before it, and itself.
 */
final class InterpretableAttention {
    private static final float MASKED = -1e9f;

    private final int heads;
    private final int width;
    private final Dense queries;
    private final Dense keys;
    private final Dense values;
    private final Dense output;
    /** {@code [decoder position, any position]} */
    private final Tensor mask;

    InterpretableAttention(Parameters parameters, TftSettings settings, int past, int future) {
        this.heads = settings.heads();
        this.width = settings.hidden() / heads;
        this.queries = Dense.declare(parameters, settings.hidden(), settings.hidden(), 1);
        this.keys = Dense.declare(parameters, settings.hidden(), settings.hidden(), 1);
        this.values = Dense.declare(parameters, settings.hidden(), width, 1);
        this.output = Dense.declare(parameters, width, settings.hidden(), 1);
        this.mask = new Tensor(future, past + future);
        for (int cell = 0; cell < mask.values().length; cell++) {
            mask.values()[cell] = cell % (past + future) > past + cell / (past + future) ? MASKED : 0;
        }
    }

    /**
     * Gives an array of the decoder's shape.
     *
     * @param future the decoder's positions, {@code [sample, position, hidden]}
     * @param all the encoder's positions and then the decoder's
     */
    NDArray apply(ForwardPass pass, NDArray future, NDArray all) {
        NDArray weights = byHead(Scalars.times(queries.apply(pass, future), 1 / Math.sqrt(width)))
                .matMul(byHead(keys.apply(pass, all)).swapAxes(2, 3)) // [sample, head, decoder position, any position]
                .add(pass.of(mask))
                .softmax(3)
                .mean(new int[] {1});
        return output.apply(pass, weights.matMul(values.apply(pass, all)));
    }

    private NDArray byHead(NDArray array) {
        return array.reshape(array.size(0), -1, heads, width).swapAxes(1, 2);
    }
}
