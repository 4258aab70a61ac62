package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.training.GradientCollector;
import java.util.List;
import java.util.function.Function;

/** Gradient descent on one set of weights, a step at a time. Any other weights that the loss uses stay frozen. */
public final class GradientDescent {
    /** DJL allows one gradient collector in a JVM at a time. */
    private static final Object COLLECTOR_LOCK = new Object();

    private final Parameters parameters;
    private final AdamW optimiser;

    public GradientDescent(Parameters parameters, double weightDecay) {
        this.parameters = parameters;
        this.optimiser = new AdamW(parameters.values(), weightDecay);
    }

    public void step(Function<ForwardPass, NDArray> loss, double rate) {
        optimiser.step(gradients(parameters, loss), rate);
    }

    /** In the order in which the weights were declared. */
    public static List<float[]> gradients(Parameters parameters, Function<ForwardPass, NDArray> loss) {
        synchronized (COLLECTOR_LOCK) {
            try (ForwardPass pass = ForwardPass.forTraining(parameters);
                    GradientCollector collector = Torch.engine().newGradientCollector()) {
                collector.backward(loss.apply(pass));
                return parameters.all().stream()
                        .map(parameter -> pass.gradient(parameter)
                                .orElseGet(() -> new float[parameter.tensor().values().length]))
                        .toList();
            }
        }
    }
}
