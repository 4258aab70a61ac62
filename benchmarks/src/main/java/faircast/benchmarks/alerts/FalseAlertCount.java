package faircast.benchmarks.alerts;

import faircast.fairness.alerts.Alert;
import faircast.fairness.report.GroupFigures;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** What fired in windows with no real gap, beside the rule "ANOVA p &lt; 0.05 on each window". */
final class FalseAlertCount {
    private final SortedMap<String, Integer> byRule = new TreeMap<>();
    private long windows;
    private long judgedGroups;
    private long significant;
    private long alerts;
    private long inNamedGroupings;

    void add(ParityRun.Judged judged) {
        windows++;
        significant += judged.isSignificant() ? 1 : 0;
        judgedGroups += judged.report().allGroupings().stream()
                .flatMap(grouping -> grouping.groups().stream())
                .filter(GroupFigures::judged)
                .count();
        for (Alert alert : judged.fired()) {
            alerts++;
            inNamedGroupings += alert.id().contains("=") ? 1 : 0;
            byRule.merge(alert.id().replaceFirst("^([^/]*/[^/]*).*", "$1"), 1, Integer::sum);
        }
    }

    long windows() {
        return windows;
    }

    double perThousand() {
        return 1_000.0 * alerts / windows;
    }

    double significantPerThousand() {
        return 1_000.0 * significant / windows;
    }

    /** The primary groups' alerts do not depend on the other groupings, so one run measures both panels. */
    String summary() {
        return String.format(
                Locale.ROOT,
                "No gap, %d windows of %.0f judged groups: %.2f false alerts in 1,000 %s, and %.2f without the named"
                        + " groupings; ANOVA p < 0.05 on the primary groups in %.0f in 1,000",
                windows,
                (double) judgedGroups / windows,
                perThousand(),
                byRule,
                1_000.0 * (alerts - inNamedGroupings) / windows,
                significantPerThousand());
    }
}
