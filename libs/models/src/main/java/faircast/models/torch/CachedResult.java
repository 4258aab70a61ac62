package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A part of a network whose inputs seldom change from one step to the next. In inference it is run again only when they
 * have. The weights must stay the same for as long as this is used for inference.
 */
public final class CachedResult {
    private final List<Tensor> inputs;
    private List<float[]> inputsSeen = List.of();
    private @Nullable Tensor result;

    /** @param inputs all that the part reads, apart from weights */
    public CachedResult(Tensor... inputs) {
        this.inputs = List.of(inputs);
    }

    public NDArray in(ForwardPass pass, Supplier<NDArray> part) {
        if (pass.isTraining()) {
            return part.get();
        }
        if (result == null || haveInputsChanged()) {
            NDArray fresh = part.get();
            result = result != null ? result : new Tensor(fresh.getShape().getShape());
            result.copy(fresh);
            inputsSeen = inputs.stream().map(input -> input.values().clone()).toList();
        }
        return pass.of(result);
    }

    private boolean haveInputsChanged() {
        return IntStream.range(0, inputs.size())
                .anyMatch(index -> !Arrays.equals(inputs.get(index).values(), inputsSeen.get(index)));
    }
}
