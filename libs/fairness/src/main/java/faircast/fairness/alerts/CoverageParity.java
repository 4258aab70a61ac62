package faircast.fairness.alerts;

import faircast.fairness.Severity;
import faircast.fairness.report.Estimate;
import faircast.fairness.report.GroupFigures;
import java.util.Map;

/** Judges whether a group's intervals hold the share of outcomes that they promise. */
final class CoverageParity {
    private CoverageParity() {}

    static void judge(JudgedGroup judged, double tolerance, CusumDetectors detectors) {
        GroupFigures group = judged.figures();
        double promised = judged.among().grouping().intervalLevel().orNaN();
        Estimate coverage = group.coverage();
        double held = coverage.value().orNaN();
        double standardError = (coverage.high().orNaN() - coverage.low().orNaN()) / 4;
        if (Double.isNaN(held + standardError)) {
            return;
        }
        AlertSubject subject = judged.subject(Alert.Kind.COVERAGE_PARITY, "group");
        ToleranceExcess.CusumParameters cusum =
                NoiseModel.COVERAGE.cusum(detectors.track(subject, held), standardError, judged.needed());
        // The primary groups' alerts say so if the whole panel's intervals are off, and every state need not repeat it.
        boolean mayFire = judged.isPrimary() || judged.standsApart(Contrast::coverage, held - promised);
        boolean isNarrow = held < promised;
        AlertDetails details = new AlertDetails(
                subject,
                isNarrow ? Severity.WARNING : Severity.INFO,
                judged.own(AlertText.percent(promised) + " intervals") + " hold "
                        + AlertText.percent(held)
                        + " of outcomes, so they are too "
                        + (isNarrow ? "narrow: plan on wider ones" : "wide: expect less spread than they show")
                        + " for this group, and check that calibration is on.",
                Map.of(
                        "coverage",
                        held,
                        "coverageLow",
                        coverage.low().orNaN(),
                        "coverageHigh",
                        coverage.high().orNaN(),
                        "intervalLevel",
                        promised,
                        "tolerance",
                        tolerance,
                        "size",
                        (double) group.size()));
        // An outcome on an interval's end, as a zero often is, shows neither that it is too narrow nor too wide.
        double over = group.strictCoverage().orNaN() - promised - tolerance;
        detectors.update(
                new ToleranceExcess(
                        over, promised - held - tolerance, tolerance, mayFire ? cusum : cusum.withheld(), details),
                judged.own("intervals") + " hold about what they promise again.");
    }
}
