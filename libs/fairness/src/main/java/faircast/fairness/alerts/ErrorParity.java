package faircast.fairness.alerts;

import faircast.fairness.Severity;
import faircast.fairness.report.Estimate;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.Grouping;
import java.util.Map;

/**
 * Judges one group's AER, its loss over the reference group's, for a gap from 1 and for drift from its own usual ratio.
 * It uses the logarithm, so that half and double are equally far from 1.
 */
final class ErrorParity {
    /** Losses are skewed, so in a smaller group than this the standard error understates the sampling error. */
    private static final int MIN_LARGE_GROUP = 30;

    /** A small group's drift is allowed this many more standard errors for each time that it falls short of that size. */
    private static final double SMALL_GROUP_ERRORS = 0.75;

    private final JudgedGroup judged;
    private final GroupFigures group;
    private final Grouping grouping;
    private final double tolerance;
    private final double ratio;

    ErrorParity(JudgedGroup judged, double tolerance) {
        this.judged = judged;
        this.group = judged.figures();
        this.grouping = judged.among().grouping();
        this.tolerance = tolerance;
        this.ratio = group.aer().value().orNaN();
    }

    void judge(CusumDetectors detectors) {
        double logRatio = Math.log(ratio);
        // A quarter of the 95% interval: the standard error, widened for a small group.
        double standardError =
                Math.log(group.aer().high().orNaN() / group.aer().low().orNaN()) / 4;
        if (!Double.isFinite(logRatio + standardError)) {
            return;
        }
        AlertSubject gapSubject = judged.subject(Alert.Kind.ERROR_PARITY, "gap");
        Baseline past = detectors.track(gapSubject, logRatio);
        double bound = Math.log1p(tolerance);
        double usual = past.usual();
        detectors.update(
                ToleranceExcess.around(logRatio, bound, gapCusum(past, logRatio), gap(gapSubject, usual)),
                judged.own("error") + " is within tolerance of " + judged.references() + " again.");
        if (Double.isNaN(usual)) {
            return;
        }
        double smallGroupAllowance =
                standardError * Math.max(0, (double) MIN_LARGE_GROUP / group.size() - 1) * SMALL_GROUP_ERRORS;
        boolean isCoveredByGapAlert = detectors.isFiring(gapSubject) && Math.abs(usual) <= bound;
        ToleranceExcess.CusumParameters driftCusum = isCoveredByGapAlert
                ? ToleranceExcess.CusumParameters.NEVER_FIRES
                : NoiseModel.DRIFT.cusum(past, NoiseModel.DRIFT.deviation(past) + smallGroupAllowance, judged.needed());
        detectors.update(
                ToleranceExcess.around(logRatio - usual, bound, driftCusum, drift(usual)),
                judged.own("error ratio") + " is near its usual level again.");
    }

    private ToleranceExcess.CusumParameters gapCusum(Baseline past, double logRatio) {
        // Learned groups are sorted by size and volatility, so their errors differ by construction.
        if (grouping.basis() == Grouping.Basis.LEARNED && !skillDiffers()) {
            return ToleranceExcess.CusumParameters.NEVER_FIRES;
        }
        ToleranceExcess.CusumParameters cusum = NoiseModel.GAP.cusum(past, 0, judged.needed());
        return judged.standsApart(Contrast::loss, logRatio) ? cusum : cusum.withheld();
    }

    private AlertDetails gap(AlertSubject subject, double usual) {
        return new AlertDetails(
                subject, severity(ratio > 1), comparison() + ", " + skillAndAction(ratio > 1), evidence(usual));
    }

    private AlertDetails drift(double usual) {
        boolean hasRisen = Math.log(ratio) > usual;
        return new AlertDetails(
                judged.subject(Alert.Kind.ERROR_PARITY, "drift"),
                severity(hasRisen),
                comparison() + " where " + AlertText.times(Math.exp(usual)) + " is usual, " + skillAndAction(hasRisen),
                evidence(usual));
    }

    private String comparison() {
        return judged.own(grouping.perHead() ? "error per head" : "error") + " is " + AlertText.times(ratio) + " "
                + judged.references();
    }

    private String skillAndAction(boolean isGroupWorse) {
        String worse = isGroupWorse ? judged.name() : judged.referenceName();
        if (!group.skillRatio().value().isPresent()) {
            return "and skill cannot be compared: check the data of " + worse + ", and plan on its intervals.";
        }
        if (isCausedByModel(isGroupWorse)) {
            return "and skill differs too, so the model does less for " + worse
                    + ": retrain it, or compare other models in a backtest.";
        }
        return "but the model's skill is not clearly worse for " + worse
                + ", whose series are harder to forecast: check their data, and plan on their intervals.";
    }

    private Severity severity(boolean isGroupWorse) {
        if (isCausedByModel(isGroupWorse)) {
            return Severity.CRITICAL;
        }
        return isGroupWorse ? Severity.WARNING : Severity.INFO;
    }

    private boolean isCausedByModel(boolean isGroupWorse) {
        return skillDiffers() && isGroupWorse == (group.skillRatio().value().orNaN() > 1);
    }

    /**
     * Whether the skill ratio's confidence interval excludes 1, and the ratio is more than half the tolerance from 1.
     */
    private boolean skillDiffers() {
        Estimate skill = group.skillRatio();
        return skill.excludes(1) && Math.abs(Math.log(skill.value().orNaN())) > Math.log1p(tolerance / 2);
    }

    private Map<String, Double> evidence(double usual) {
        return Map.of(
                "aer", ratio,
                "aerLow", group.aer().low().orNaN(),
                "aerHigh", group.aer().high().orNaN(),
                "usualAer", Math.exp(usual),
                "tolerance", tolerance,
                "loss", group.loss().orNaN(),
                "skill", group.skill().orNaN(),
                "skillRatio", group.skillRatio().value().orNaN(),
                "size", (double) group.size());
    }
}
