package faircast.models.features.tabular;

import faircast.core.history.History;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The scale on which values are seen: by their fourth root, or as they are if they can be negative. The root
 * steadies the noise of counts about as well as a logarithm does, and growth that is carried on does not explode.
 *
 * @param knee the size below which the root turns linear; 0 for no root
 */
public record FourthRoot(double knee) {
    private static final int SAMPLES = 50_000;

    /** A few negative values among counts are corrections, and are taken for 0. */
    private static final double MAX_NEGATIVE_SHARE = 0.002;

    /** The knee is a small value of the data's: a quarter of the 5th percentile of those that are not 0. */
    public static FourthRoot choose(List<History> shards) {
        double[] all = shards.stream()
                .flatMapToDouble(shard -> IntStream.range(0, shard.length())
                        .boxed()
                        .flatMapToDouble(index -> Arrays.stream(shard.valuesAt(index))))
                .filter(value -> value != 0 && !Double.isNaN(value))
                .toArray();
        int stride = (all.length / SAMPLES) | 1;
        double[] sample = IntStream.range(0, (all.length + stride - 1) / stride)
                .mapToDouble(index -> all[index * stride])
                .sorted()
                .toArray();
        boolean isSigned = Arrays.stream(all).filter(value -> value < 0).count() > MAX_NEGATIVE_SHARE * all.length;
        return new FourthRoot(isSigned || all.length == 0 ? 0 : Math.abs(sample[sample.length / 20]) / 4);
    }

    public boolean isOn() {
        return knee > 0;
    }

    double forward(double value) {
        return isOn() ? 4 * (Math.sqrt(Math.sqrt(1 + Math.max(0, value) / knee)) - 1) : value;
    }

    double[] forward(double[] values) {
        if (!isOn()) {
            return values;
        }
        double[] transformed = new double[values.length];
        for (int series = 0; series < values.length; series++) {
            transformed[series] = forward(values[series]);
        }
        return transformed;
    }

    double inverse(double transformed) {
        double root = Math.max(0, 1 + transformed / 4);
        return isOn() ? knee * (root * root * root * root - 1) : transformed;
    }

    /** How far a transformed value moves when the value grows by all of itself; NaN without the root. */
    double perGrowth(double transformed) {
        return isOn() ? 1 + transformed / 4 : Double.NaN;
    }
}
