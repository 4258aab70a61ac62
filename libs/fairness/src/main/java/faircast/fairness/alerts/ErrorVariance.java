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

    static void judge(Evenness evenness, double tolerance, CusumDetectors watches) {
        double spread = evenness.relativeSpread().orNaN();
        if (!(spread > 0)) {
            return;
        }
        Subject subject = Subject.ofPanel(Alert.Kind.ERROR_VARIANCE, "panel");
        Baseline past = watches.track(subject, Math.log(spread));
        double usual = Math.exp(past.usual());
        if (Double.isNaN(usual)) {
            return;
        }
        String worst = evenness.worstServed().stream()
                .limit(3)
                .map(SeriesFigures::series)
                .collect(Collectors.joining(", "));
        Finding finding = new Finding(
                subject,
                Severity.WARNING,
                "Error is spread " + Words.times(spread / usual)
                        + " as unevenly between series as usual: check the data of the worst served (" + worst + ").",
                Map.of(
                        "seriesVariance", evenness.seriesVariance().orNaN(),
                        "relativeSpread", spread,
                        "usualRelativeSpread", usual,
                        "worstTenthMae", evenness.worstTenthMae().orNaN(),
                        "tolerance", tolerance));
        double over = Math.log(spread / usual) - Math.log1p(tolerance);
        watches.read(
                new ToleranceExcess(
                        over,
                        Double.NEGATIVE_INFINITY,
                        Math.log1p(tolerance),
                        Noise.DRIFT.burden(past, Noise.DRIFT.deviation(past)),
                        finding),
                "Error is spread between series about as evenly as usual again.");
    }
}
