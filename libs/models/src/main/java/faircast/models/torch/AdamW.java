package faircast.models.torch;

import java.util.List;

/**
 * Adam with decoupled weight decay (Loshchilov and Hutter, 2019), on gradients clipped to a norm. DJL's own keeps its
 * moments in native arrays that no manager frees, which a trainer that runs for months cannot afford.
 */
final class AdamW {
    private static final float BETA1 = 0.9f;
    private static final float BETA2 = 0.99f;
    private static final float EPSILON = 1e-8f;
    /** Keeps moments that get no gradient from decaying into denormal numbers, which are very slow. */
    private static final float TINY = 1e-18f;

    private static final double MAX_GRADIENT_NORM = 1;

    private final List<float[]> weights;
    private final List<float[]> firstMoments;
    private final List<float[]> secondMoments;
    private final double weightDecay;
    private int steps;

    AdamW(List<float[]> weights, double weightDecay) {
        this.weights = weights;
        this.firstMoments =
                weights.stream().map(array -> new float[array.length]).toList();
        this.secondMoments =
                weights.stream().map(array -> new float[array.length]).toList();
        this.weightDecay = weightDecay;
    }

    void step(List<float[]> gradients, double rate) {
        steps++;
        float clip = (float) Math.min(1, MAX_GRADIENT_NORM / norm(gradients));
        double correction = Math.sqrt(1 - StrictMath.pow(BETA2, steps)) / (1 - StrictMath.pow(BETA1, steps));
        for (int i = 0; i < weights.size(); i++) {
            update(i, gradients.get(i), clip, (float) (rate * correction), (float) (1 - rate * weightDecay));
        }
    }

    private void update(int index, float[] gradient, float clip, float rate, float shrinkage) {
        float[] weight = weights.get(index);
        float[] mean = firstMoments.get(index);
        float[] square = secondMoments.get(index);
        for (int i = 0; i < weight.length; i++) {
            float slope = gradient[i] * clip + TINY;
            mean[i] = BETA1 * mean[i] + (1 - BETA1) * slope;
            square[i] = BETA2 * square[i] + (1 - BETA2) * slope * slope + TINY * TINY;
            weight[i] = shrinkage * weight[i] - rate * mean[i] / ((float) Math.sqrt(square[i]) + EPSILON);
        }
    }

    private static double norm(List<float[]> gradients) {
        double sum = 0;
        for (float[] gradient : gradients) {
            for (float slope : gradient) {
                sum += slope * slope;
            }
        }
        return Math.sqrt(sum);
    }
}
