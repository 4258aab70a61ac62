package faircast.fairness.alerts;

import java.util.Arrays;

/** The count, sum and sum of squares of one number for each of some series. */
record Sample(double count, double sum, double squares) {
    /** NaN is left out. */
    static Sample of(double[] values) {
        double[] known =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
        return new Sample(
                known.length,
                Arrays.stream(known).sum(),
                Arrays.stream(known).map(value -> value * value).sum());
    }

    Sample minus(Sample part) {
        return new Sample(count - part.count, sum - part.sum, squares - part.squares);
    }

    /**
     * The evidence that this sample's mean differs from another's, as the logarithm of the likelihood ratio behind
     * Student's t. It is about {@code t^2 / 2} for large samples, and less for small ones. It is negative if this mean
     * is the lower, and NaN if either sample is empty.
     */
    double evidenceAbove(Sample other) {
        double difference = sum / count - other.sum / other.count;
        double between = difference * difference / (1 / count + 1 / other.count);
        double within = Math.max(0, scatter() + other.scatter());
        return Math.signum(difference) * (count + other.count - 2) / 2 * Math.log1p(between / within);
    }

    private double scatter() {
        return squares - sum * sum / count;
    }
}
