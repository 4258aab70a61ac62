package faircast.models.torch;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.core.state.UnreadableStateException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A network's weights. They live in the Java heap, so a model holds no native memory between steps. */
public final class Parameters {
    private final List<Parameter> all = new ArrayList<>();

    /** The weights that several networks have declared, in order. They are shared, and not copied. */
    public static Parameters joined(List<Parameters> parts) {
        Parameters joined = new Parameters();
        parts.forEach(part -> joined.all.addAll(part.all));
        return joined;
    }

    /** Declares weights that start uniform between {@code -bound} and {@code bound}. */
    public Parameter add(double bound, long... shape) {
        Parameter parameter = new Parameter(bound, new Tensor(shape));
        all.add(parameter);
        return parameter;
    }

    /** One array of weights. */
    public record Parameter(double bound, Tensor tensor) {}

    List<Parameter> all() {
        return all;
    }

    /** The arrays themselves, in the order in which they were declared. */
    public List<float[]> values() {
        return all.stream().map(parameter -> parameter.tensor().values()).toList();
    }

    public void initialise(SplittableRandom random) {
        for (Parameter parameter : all) {
            float[] values = parameter.tensor().values();
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) (parameter.bound() * (2 * random.nextDouble() - 1));
            }
        }
    }

    public void save(StateWriter out) {
        all.forEach(parameter -> out.writeFloats(parameter.tensor().values()));
    }

    public void restore(StateReader in) {
        for (Parameter parameter : all) {
            float[] stored = in.readFloats();
            float[] values = parameter.tensor().values();
            if (stored.length != values.length) {
                throw new UnreadableStateException(
                        "the model file has " + stored.length + " weights where its network has " + values.length);
            }
            System.arraycopy(stored, 0, values, 0, values.length);
        }
    }
}
