package faircast.models.samples;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A numeric attribute or a covariate, standardised by its median and quartiles so that wild values do no harm. One with
 * a long upper tail, such as a population, is taken on a logarithmic scale first.
 */
public record Input(String name, Transform transform, double centre, double spread) {
    private static final double MAX_MAGNITUDE = 4;
    private static final double LONG_TAIL = 8;

    /** Absent if the values tell nothing apart. */
    static Optional<Input> of(String name, double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        if (sorted.length < 2) {
            return Optional.empty();
        }
        double median = sorted[sorted.length / 2];
        boolean longTail = sorted[0] >= 0 && median > 0 && sorted[sorted.length * 19 / 20] > LONG_TAIL * median;
        Transform transform = new Transform(longTail ? median / 100 : 0);
        double spread =
                transform.forward(sorted[sorted.length * 9 / 10]) - transform.forward(sorted[sorted.length / 10]);
        return spread > 0
                ? Optional.of(new Input(name, transform, transform.forward(median), spread / 2.5))
                : Optional.empty();
    }

    /** NaN stays NaN. */
    public double standardised(double value) {
        return Math.max(-MAX_MAGNITUDE, Math.min(MAX_MAGNITUDE, (transform.forward(value) - centre) / spread));
    }

    static void save(List<Input> inputs, StateWriter out) {
        out.writeTexts(inputs.stream().map(Input::name).toList());
        for (Input input : inputs) {
            out.writeDouble(input.transform.knee());
            out.writeDouble(input.centre);
            out.writeDouble(input.spread);
        }
    }

    static List<Input> restore(StateReader in) {
        List<Input> inputs = new ArrayList<>();
        for (String name : in.readTexts()) {
            inputs.add(new Input(name, new Transform(in.readDouble()), in.readDouble(), in.readDouble()));
        }
        return inputs;
    }
}
