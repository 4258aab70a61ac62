package faircast.core.doubt;

import faircast.core.history.History;
import faircast.core.model.Quantiles;
import faircast.core.panel.ValueRules;
import faircast.core.screening.Finding;
import faircast.core.screening.StandIns;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * A trailing mean is scored as reported, so a spike stays in the next few outcomes whatever the models make of it. This
 * adds what was screened out to the horizons whose mean still includes it.
 */
public final class KnownExcess {
    private KnownExcess() {}

    public static void add(History history, Quantiles quantiles) {
        int smooth = history.panel().values().smooth();
        long first = history.origin() + 2 - smooth;
        LongStream.rangeClosed(first, history.origin())
                .mapToObj(history::findingsAt)
                .flatMap(List::stream)
                .filter(finding -> finding.step() >= first)
                .collect(Collectors.groupingBy(Finding::series))
                .forEach((id, findings) ->
                        add(excess(findings, first, history.panel().values()), history.positionOf(id), quantiles));
    }

    /** By step from the first, what each reading adds to a mean beyond what the models saw. */
    private static double[] excess(List<Finding> findings, long first, ValueRules rules) {
        double[] reported = new double[rules.smooth() - 1];
        findings.forEach(finding -> reported[(int) (finding.step() - first)] = finding.value());
        double[] excess = StandIns.applied(reported, first, findings);
        for (int at = 0; at < excess.length; at++) {
            excess[at] = (rules.clamp(reported[at]) - rules.clamp(excess[at])) / rules.smooth();
        }
        return excess;
    }

    private static void add(double[] excess, int series, Quantiles quantiles) {
        double sum = 0;
        for (int horizon = excess.length; horizon >= 1; horizon--) {
            sum += excess[horizon - 1];
            for (int level = 0; level < quantiles.levelCount() && horizon <= quantiles.horizon(); level++) {
                quantiles.set(horizon, series, level, quantiles.get(horizon, series, level) + sum);
            }
        }
    }
}
