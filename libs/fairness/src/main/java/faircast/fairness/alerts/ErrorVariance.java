package faircast.fairness.alerts;

import faircast.fairness.Severity;
import faircast.fairness.report.Evenness;
import faircast.fairness.report.SeriesFigures;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Judges whether error has become more uneven between series. The variance of their MAEs is taken relative to their
 * mean, or a hard week for all series alike would count as unfair.
 */
final class ErrorVariance {
    private ErrorVariance() {}

    static void judge(Evenness evenness, double tolerance, CusumDetectors detectors) {
        double spread = evenness.relativeSpread().orNaN();
        if (!(spread > 0)) {
            return;
        }
        AlertSubject subject = AlertSubject.ofPanel(Alert.Kind.ERROR_VARIANCE, "panel");
        Baseline past = detectors.track(subject, Math.log(spread));
        double usual = Math.exp(past.usual());
        if (Double.isNaN(usual)) {
            return;
        }
        String worst = evenness.worstServed().stream()
                .limit(3)
                .map(SeriesFigures::series)
                .collect(Collectors.joining(", "));
        AlertDetails details = new AlertDetails(
                subject,
                Severity.WARNING,
                "Error is spread " + AlertText.times(spread / usual)
                        + " as unevenly between series as usual: check the data of the worst served (" + worst + ").",
                Map.of(
                        "seriesVariance", evenness.seriesVariance().orNaN(),
                        "relativeSpread", spread,
                        "usualRelativeSpread", usual,
                        "worstTenthMae", evenness.worstTenthMae().orNaN(),
                        "tolerance", tolerance));
        double over = Math.log(spread / usual) - Math.log1p(tolerance);
        detectors.update(
                new ToleranceExcess(
                        over,
                        Double.NEGATIVE_INFINITY,
                        Math.log1p(tolerance),
                        NoiseModel.SPREAD.cusum(past, NoiseModel.SPREAD.deviation(past), EvidenceNeeded.ALONE),
                        details),
                "Error is spread between series about as evenly as usual again.");
    }
}
