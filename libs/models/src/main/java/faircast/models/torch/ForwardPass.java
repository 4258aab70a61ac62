package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import faircast.models.torch.Parameters.Parameter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One forward pass of a network, with its backward pass in training. Closing it frees every native array that it made.
 */
public final class ForwardPass implements AutoCloseable {
    private final NDManager manager = Torch.newManager();
    private final Map<Parameter, NDArray> weights = new HashMap<>();
    private final Set<Parameter> trainable;

    private ForwardPass(Set<Parameter> trainable) {
        this.trainable = trainable;
    }

    public static ForwardPass forInference() {
        return new ForwardPass(Set.of());
    }

    static ForwardPass forTraining(Parameters parameters) {
        return new ForwardPass(Set.copyOf(parameters.all()));
    }

    boolean isTraining() {
        return !trainable.isEmpty();
    }

    public NDArray of(Tensor input) {
        return input.on(manager);
    }

    /** Whole numbers that pick rows of another array. */
    public NDArray indices(Tensor input) {
        return of(input).toType(DataType.INT64, false);
    }

    public NDArray of(Parameter parameter) {
        return weights.computeIfAbsent(parameter, unused -> {
            NDArray array = parameter.tensor().on(manager);
            array.setRequiresGradient(trainable.contains(parameter));
            return array;
        });
    }

    /** The gradient after a backward pass; absent for weights that the run did not use. */
    Optional<float[]> gradient(Parameter parameter) {
        return Optional.ofNullable(weights.get(parameter))
                .map(array -> array.getGradient().toFloatArray());
    }

    @Override
    public void close() {
        manager.close();
    }
}
