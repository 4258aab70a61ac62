package faircast.models.fairfor;

import java.util.stream.IntStream;

/** Each series' mean of a vector over the frames in which it was present. */
final class SeriesMeans {
    private final double[][] means;
    private final int[] counts;
    private final int memory;

    /** After {@code memory} frames the mean becomes an exponential moving average. */
    SeriesMeans(int series, int width, int memory) {
        this.means = new double[series][width];
        this.counts = new int[series];
        this.memory = memory;
    }

    /** Takes {@code [series, frame, width]} and {@code [series, frame]}. */
    void add(float[] values, float[] present) {
        int frames = present.length / means.length;
        for (int sample = 0; sample < present.length; sample++) {
            double[] mean = means[sample / frames];
            if (present[sample] > 0) {
                double share = 1.0 / Math.min(memory, ++counts[sample / frames]);
                for (int i = 0; i < mean.length; i++) {
                    mean[i] += share * (values[sample * mean.length + i] - mean[i]);
                }
            }
        }
    }

    /** The positions of the series that have been present. */
    IntStream seen() {
        return IntStream.range(0, counts.length).filter(series -> counts[series] > 0);
    }

    /** By series; zeros for one that has never been present. */
    double[][] rows() {
        return means;
    }
}
