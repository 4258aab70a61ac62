package faircast.models.torch;

import java.util.List;

/**
 * Adam with decoupled weight decay (Loshchilov and Hutter, 2019), on gradients clipped to a norm. DJL's own keeps its
 * moments in native arrays that no manager frees, which a trainer that runs for months cannot afford.
 */
final class AdamW {
    private static final float MOMENTUM = 0.9f;
    private static final float SQUARE_MOMENTUM = 0.99f;
    private static final float EPSILON = 1e-8f;
    /** Keeps moments that get no gradient from decaying into denormal numbers, which are very slow. */
    private static final float TINY = 1e-18f;

    private static final double MAX_NORM = 1;

    private final List<float[]> weights;
    private final List<float[]> means;
    private final List<float[]> squares;
    private final double decay;
    private int steps;

    AdamW(List<float[]> weights, double decay) {
        this.weights = weights;
        this.means = weights.stream().map(array -> new float[array.length]).toList();
        this.squares = weights.stream().map(array -> new float[array.length]).toList();
        this.decay = decay;
    }

    void step(List<float[]> gradients, double rate) {
        steps++;
        float clip = (float) Math.min(1, MAX_NORM / norm(gradients));
        double correction =
                Math.sqrt(1 - StrictMath.pow(SQUARE_MOMENTUM, steps)) / (1 - StrictMath.pow(MOMENTUM, steps));
        for (int i = 0; i < weights.size(); i++) {
            update(i, gradients.get(i), clip, (float) (rate * correction), (float) (1 - rate * decay));
        }
    }

    private void update(int index, float[] gradient, float clip, float rate, float kept) {
        float[] weight = weights.get(index);
        float[] mean = means.get(index);
        float[] square = squares.get(index);
        for (int i = 0; i < weight.length; i++) {
            float slope = gradient[i] * clip + TINY;
            mean[i] = MOMENTUM * mean[i] + (1 - MOMENTUM) * slope;
            square[i] = SQUARE_MOMENTUM * square[i] + (1 - SQUARE_MOMENTUM) * slope * slope + TINY * TINY;
            weight[i] = kept * weight[i] - rate * mean[i] / ((float) Math.sqrt(square[i]) + EPSILON);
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
