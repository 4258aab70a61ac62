package faircast.fairness.alerts;

import faircast.fairness.Severity;
import faircast.fairness.report.Estimate;
import faircast.fairness.statistics.BiasText;
import java.util.Map;

/**
 * Judges whether a group's means run lower or higher than the reference group's, each as a share of its own outcomes.
 * A bias that all groups have alike is no matter of parity.
 *
 * <p>Bias is far noisier for counts than for speeds, so the threshold is that of a likelihood ratio on the gap's own
 * noise. It tests no gap against one of twice the tolerance:
 *
 * <pre>
 * threshold = evidence needed * variance / (2 * tolerance)
 * </pre>
 */
final class BiasParity {
    /** The gap's noise until it has been measured, as a share of the panel's relative error. */
    private static final double ASSUMED_NOISE = 0.2;

    /**
     * A tolerance near 0 would raise the threshold without limit. So one deviation of a gap never counts, up to this
     * much.
     */
    private static final double MAX_UNCOUNTED_NOISE = 0.1;

    private final JudgedGroup group;
    private final double tolerance;
    private final double gap;

    BiasParity(JudgedGroup group, double tolerance) {
        this.group = group;
        this.tolerance = tolerance;
        this.gap = group.figures().biasGap().value().orNaN();
    }

    /** @param relativeError the whole panel's absolute error, as a share of its outcomes */
    void judge(double relativeError, CusumDetectors detectors) {
        if (!Double.isFinite(gap + relativeError)) {
            return;
        }
        AlertSubject subject = group.subject(Alert.Kind.BIAS_PARITY, "group");
        // One wild forecast in the first window must not set the noise for years.
        double deviation = detectors.trackNoise(subject, gap, ASSUMED_NOISE * Math.min(1, relativeError));
        double counted = Math.max(tolerance, Math.min(deviation, MAX_UNCOUNTED_NOISE));
        ToleranceExcess.CusumParameters cusum = new ToleranceExcess.CusumParameters(
                counted - tolerance, deviation, group.needed().logRatio() * deviation * deviation / (2 * counted));
        detectors.update(
                ToleranceExcess.around(
                        gap,
                        tolerance,
                        group.standsApart(Contrast::bias, gap) ? cusum : cusum.withheld(),
                        details(subject)),
                group.own("bias") + " is within tolerance of " + group.references() + " again.");
    }

    private AlertDetails details(AlertSubject subject) {
        Estimate biasGap = group.figures().biasGap();
        double bias = group.figures().totalBias().value().orNaN();
        boolean isLower = gap < 0;
        return new AlertDetails(
                subject,
                isLower ? Severity.WARNING : Severity.INFO,
                group.own("forecasts") + " have kept running " + (isLower ? "lower" : "higher")
                        + " than the reference's: in this window their means add up to " + BiasText.of(bias)
                        + " the outcomes, against " + BiasText.of(bias - gap) + " for " + group.referenceName()
                        + ", so allow more for " + (isLower ? group.name() : group.referenceName())
                        + " in whatever you share out by them.",
                Map.of(
                        "totalBias",
                        bias,
                        "referenceBias",
                        bias - gap,
                        "biasGap",
                        gap,
                        "biasGapLow",
                        biasGap.low().orNaN(),
                        "biasGapHigh",
                        biasGap.high().orNaN(),
                        "tolerance",
                        tolerance,
                        "size",
                        (double) group.figures().size()));
    }
}
