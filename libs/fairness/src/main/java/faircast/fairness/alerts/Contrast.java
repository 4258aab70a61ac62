package faircast.fairness.alerts;

import faircast.fairness.alerts.SeriesAverages.Averages;
import faircast.fairness.report.Membership;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The evidence that a group's series differ from others by more than a draw at random would. Each figure is as
 * {@link Sample#evidenceAbove} gives it.
 *
 * @param loss against the reference group's series
 * @param bias the same
 * @param coverage against all other series
 */
record Contrast(double loss, double bias, double coverage) {
    /** Gives each group's, by its name. */
    static Function<String, Contrast> ofGroups(SeriesAverages averages, Membership membership, String reference) {
        Map<String, List<Averages>> groups = averages.by(membership::groupOf);
        List<Averages> theirs = groups.getOrDefault(reference, List.of());
        Sample losses = sample(theirs, Averages::logLoss);
        Sample leans = sample(theirs, Averages::lean);
        Sample coverages = averages.all(Averages::coverage);
        return group -> {
            List<Averages> own = groups.getOrDefault(group, List.of());
            Sample coverage = sample(own, Averages::coverage);
            return new Contrast(
                    sample(own, Averages::logLoss).evidenceAbove(losses),
                    sample(own, Averages::lean).evidenceAbove(leans),
                    coverage.evidenceAbove(coverages.minus(coverage)));
        };
    }

    private static Sample sample(List<Averages> series, ToDoubleFunction<Averages> figure) {
        return Sample.of(series.stream().mapToDouble(figure).toArray());
    }
}
