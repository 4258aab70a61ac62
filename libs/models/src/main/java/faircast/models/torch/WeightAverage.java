package faircast.models.torch;

import java.util.List;

/** The mean of a network's weights over some steps of its training (Polyak averaging). */
final class WeightAverage {
    private final List<float[]> weights;
    private final List<double[]> sums;
    private int count;

    WeightAverage(Parameters parameters) {
        this.weights = parameters.values();
        this.sums = weights.stream().map(array -> new double[array.length]).toList();
    }

    /** Takes in the weights as they now are. */
    void add() {
        count++;
        for (int array = 0; array < weights.size(); array++) {
            float[] weight = weights.get(array);
            double[] sum = sums.get(array);
            for (int i = 0; i < weight.length; i++) {
                sum[i] += weight[i];
            }
        }
    }

    /** Replaces the weights with their mean. Call it after at least one {@link #add}. */
    void apply() {
        for (int array = 0; array < weights.size(); array++) {
            float[] weight = weights.get(array);
            double[] sum = sums.get(array);
            for (int i = 0; i < weight.length; i++) {
                weight[i] = (float) (sum[i] / count);
            }
        }
    }
}
