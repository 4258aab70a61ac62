package faircast.core.nowcast;

import java.util.Arrays;

/**
 * Numbers with weights, and their quantiles. Weights are whole numbers, so that no quantile depends on the order in
 * which the numbers were added.
 */
final class WeightedSample {
    /** Each entry has its number in the high half, with bits that sort as the numbers do, and its weight in the low. */
    private long[] entries = new long[128];

    private int size;
    /** Most values are never revised, and counting those apart saves sorting them. */
    private long zeroWeight;

    private long totalWeight;

    void clear() {
        size = 0;
        zeroWeight = 0;
        totalWeight = 0;
    }

    void add(float number, int weight) {
        totalWeight += weight;
        if (number == 0) {
            zeroWeight += weight;
            return;
        }
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        entries[size++] = (long) sortable(Float.floatToRawIntBits(number)) << Integer.SIZE | weight;
    }

    /** Adds numbers that have this weight between them. */
    void addAll(float[] numbers, int weight) {
        for (float number : numbers) {
            add(number, weight / numbers.length);
        }
    }

    /** For each level, which must ascend, the least number that has that share of the weight at or below it. */
    float[] quantiles(double[] levels) {
        Arrays.sort(entries, 0, size);
        float[] quantiles = new float[levels.length];
        int level = 0;
        long weight = 0;
        boolean isZeroPassed = false;
        for (int next = 0; level < levels.length && (next < size || !isZeroPassed); ) {
            float number = 0;
            if (!isZeroPassed && (next == size || entries[next] >= 0)) {
                isZeroPassed = true;
                weight += zeroWeight;
            } else {
                number = Float.intBitsToFloat(sortable((int) (entries[next] >> Integer.SIZE)));
                weight += (int) entries[next++];
            }
            while (level < levels.length && weight >= levels[level] * totalWeight) {
                quantiles[level++] = number;
            }
        }
        return quantiles;
    }

    /** Negative floats' bits descend, so they are flipped. It is its own inverse. */
    private static int sortable(int bits) {
        return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
    }
}
