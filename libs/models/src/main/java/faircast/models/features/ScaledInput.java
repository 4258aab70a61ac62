package faircast.models.features;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A numeric attribute or a covariate, with a robust scaler: it is standardised by its median and its 10th and 90th
 * percentiles, so that outliers do no harm. One with a long upper tail, such as a population, is taken on a logarithmic
 * scale first.
 */
public record ScaledInput(String name, Transform transform, double centre, double spread) {
    private static final double MAX_MAGNITUDE = 4;
    private static final double LONG_TAIL_RATIO = 8;

    /** Absent if the values are too few, or all the same. */
    static Optional<ScaledInput> of(String name, double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        if (sorted.length < 2) {
            return Optional.empty();
        }
        double median = sorted[sorted.length / 2];
        boolean longTail = sorted[0] >= 0 && median > 0 && sorted[sorted.length * 19 / 20] > LONG_TAIL_RATIO * median;
        Transform transform = new Transform(longTail ? median / 100 : 0);
        double spread =
                transform.forward(sorted[sorted.length * 9 / 10]) - transform.forward(sorted[sorted.length / 10]);
        if (spread == 0) {
            // It is nearly always the same, as a flag for promotions is, so its range is the only measure of it.
            spread = transform.forward(sorted[sorted.length - 1]) - transform.forward(sorted[0]);
        }
        return spread > 0
                ? Optional.of(new ScaledInput(name, transform, transform.forward(median), spread / 2.5))
                : Optional.empty();
    }

    /** NaN stays NaN. */
    public double standardised(double value) {
        return Math.max(-MAX_MAGNITUDE, Math.min(MAX_MAGNITUDE, (transform.forward(value) - centre) / spread));
    }

    static void save(List<ScaledInput> inputs, StateWriter out) {
        out.writeTexts(inputs.stream().map(ScaledInput::name).toList());
        for (ScaledInput input : inputs) {
            out.writeDouble(input.transform.knee());
            out.writeDouble(input.centre);
            out.writeDouble(input.spread);
        }
    }

    static List<ScaledInput> restore(StateReader in) {
        List<ScaledInput> inputs = new ArrayList<>();
        for (String name : in.readTexts()) {
            inputs.add(new ScaledInput(name, new Transform(in.readDouble()), in.readDouble(), in.readDouble()));
        }
        return inputs;
    }
}
