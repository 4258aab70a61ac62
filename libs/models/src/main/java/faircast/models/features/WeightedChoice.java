package faircast.models.features;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws indices in proportion to their weights, by a binary search of the cumulative distribution. */
final class WeightedChoice {
    private final float[] cumulative;

    WeightedChoice(double[] weights) {
        double total = Arrays.stream(weights).sum();
        this.cumulative = new float[weights.length];
        double sum = 0;
        for (int index = 0; index < weights.length; index++) {
            sum += weights[index];
            cumulative[index] = (float) (sum / total);
        }
    }

    float probability(int index) {
        return cumulative[index] - before(index);
    }

    int draw(SplittableRandom random) {
        return draw(0, cumulative.length - 1, random);
    }

    /** Draws from a range, with both ends included. The comparison is strict, so a weight of 0 is never drawn. */
    int draw(int first, int last, SplittableRandom random) {
        double start = before(first);
        double target = start + random.nextDouble() * (cumulative[last] - start);
        int low = first;
        int high = last;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (cumulative[middle] > target) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private float before(int index) {
        return index == 0 ? 0 : cumulative[index - 1];
    }
}
