package faircast.fairness.statistics;

import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/**
 * A quantity estimated from a sample of series.
 *
 * @param variance that of the estimate, not of the sample; NaN for a sample of one
 */
public record Mean(double value, double variance, double freedom) {
    public static Mean of(double[] sample) {
        double variance = sample.length < 2 ? Double.NaN : StatUtils.variance(sample) / sample.length;
        return new Mean(sample.length == 0 ? Double.NaN : StatUtils.mean(sample), variance, sample.length - 1);
    }

    /** One sum over another of the same series, with its variance by the delta method. */
    public static Mean ofRatio(double[] numerators, double[] denominators) {
        double scale = of(denominators).value;
        double ratio = of(numerators).value / scale;
        double[] residuals = new double[numerators.length];
        Arrays.setAll(residuals, i -> (numerators[i] - ratio * denominators[i]) / scale);
        return new Mean(ratio, of(residuals).variance, numerators.length - 1);
    }

    /** The logarithm of this over an independent estimate. */
    public Mean logRatioTo(Mean other) {
        return logarithm().minus(other.logarithm());
    }

    private Mean logarithm() {
        return new Mean(Math.log(value), variance / (value * value), freedom);
    }

    /** This less an independent estimate, with Welch's degrees of freedom. */
    public Mean minus(Mean other) {
        double sum = variance + other.variance;
        double welch = sum * sum / (variance * variance / freedom + other.variance * other.variance / other.freedom);
        return new Mean(value - other.value, sum, welch);
    }

    /** Half the width of the 95% confidence interval. */
    public double margin() {
        if (variance == 0 || !Double.isFinite(variance + freedom)) {
            return variance == 0 ? 0 : Double.NaN;
        }
        return Math.sqrt(variance) * StudentMargin.of(freedom);
    }
}
