package faircast.models.smoothing;

import org.hipparchus.stat.regression.SimpleRegression;

/** A straight line through values that are one step apart, from step 0. */
public record Line(double start, double slope) {
    /** By least squares on the first values. Missing ones are left out, and one alone gives a level line. */
    public static Line through(double[] values, int count) {
        SimpleRegression regression = new SimpleRegression();
        for (int index = 0; index < Math.min(count, values.length); index++) {
            if (!Double.isNaN(values[index])) {
                regression.addData(index, values[index]);
            }
        }
        return regression.getN() < 2
                ? new Line(values[0], 0)
                : new Line(regression.getIntercept(), regression.getSlope());
    }
}
