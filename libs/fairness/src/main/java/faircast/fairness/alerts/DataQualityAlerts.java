package faircast.fairness.alerts;

import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import faircast.core.screening.Findings;
import faircast.fairness.AuditSettings;
import faircast.fairness.AuditStore;
import faircast.fairness.Severity;
import faircast.fairness.report.Membership;
import faircast.fairness.scores.StepScores;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Alerts on a series while screening has a recent finding of it that stands. It resolves when the finding is withdrawn,
 * by a revision or by the next reading, or when the series has had none for some steps.
 *
 * <p>Where steps are shorter than a day it waits for the next reading's verdict, which is soon there, and so it does for a short run of one value. When many series
 * have a finding at one step, the fault is their feed's, and they share one alert.
 */
public final class DataQualityAlerts {
    private static final int MAX_SERIES_AT_ONCE = 10;
    private static final AlertSubject PANEL = AlertSubject.ofPanel(Alert.Kind.DATA_QUALITY, "panel");
    private static final String ADVICE = "; the models do not learn from it. Send the right value, if it is wrong.";

    private final Panel panel;
    private final Optional<Integer> quietSteps;
    private final Membership groups;
    private final AlertBook book;
    private final RecentFindings recent;
    private final SortedSet<String> firing = new TreeSet<>();

    public DataQualityAlerts(Panel panel, AuditSettings settings, Membership groups, AuditStore store, AlertBook book) {
        this.panel = panel;
        this.quietSteps = settings.alerts().dataQualitySteps();
        this.groups = groups;
        this.book = book;
        this.recent = new RecentFindings(store);
        book.firing().stream()
                .filter(alert -> alert.kind() == Alert.Kind.DATA_QUALITY)
                .forEach(alert -> firing.add(alert.id()));
    }

    /** Takes every shard's scores of the next step, or amended scores of an earlier one. */
    public void pass(long newestStep, List<StepScores> scores) {
        long oldest = newestStep - quietSteps.orElse(0) + 1;
        boolean isChanged = false;
        for (StepScores part : scores) {
            isChanged |= part.step() >= oldest && recent.put(part);
        }
        List<Finding> expired = recent.removeBefore(oldest);
        if (isChanged || !expired.isEmpty()) {
            judge(panel.grid().timeOf(newestStep), alertsOf(expired).keySet());
        }
    }

    private void judge(long time, Set<String> expired) {
        SortedMap<String, AlertDetails> due = alertsOf(recent.all());
        for (String id : List.copyOf(firing)) {
            if (!due.containsKey(id)) {
                firing.remove(id);
                book.resolve(id, time, whyResolved(expired.contains(id)), Map.of());
            }
        }
        due.values().stream()
                .filter(details -> firing.add(details.subject().id()))
                .forEach(details -> book.fire(details, time));
    }

    private String whyResolved(boolean hasExpired) {
        if (quietSteps.isEmpty()) {
            return "The rule was switched off.";
        }
        return hasExpired
                ? "There has been no finding for " + AlertText.count(quietSteps.get(), "step") + "."
                : "The finding is withdrawn: the value was revised, or the next reading bore it out.";
    }

    /** By id, each from its newest finding. */
    private SortedMap<String, AlertDetails> alertsOf(List<Finding> findings) {
        Map<Long, Set<String>> seriesByStep = findings.stream()
                .collect(Collectors.groupingBy(Finding::step, Collectors.mapping(Finding::series, Collectors.toSet())));
        SortedMap<String, AlertDetails> alerts = new TreeMap<>();
        List<Finding> newestFirst = new ArrayList<>(Findings.standing(findings));
        Collections.reverse(newestFirst);
        for (Finding finding : newestFirst) {
            int atOnce = seriesByStep.getOrDefault(finding.step(), Set.of()).size();
            boolean isShared = atOnce > MAX_SERIES_AT_ONCE;
            if (!waitsForVerdict(finding) && !(isShared && alerts.containsKey(PANEL.id()))) {
                AlertDetails details = isShared ? ofPanel(finding, atOnce) : ofSeries(finding);
                alerts.putIfAbsent(details.subject().id(), details);
            }
        }
        return alerts;
    }

    private boolean waitsForVerdict(Finding finding) {
        return finding.isOpen()
                && (finding.kind() == Finding.Kind.STUCK || panel.grid().size().hasClockTime());
    }

    private AlertDetails ofSeries(Finding finding) {
        String id = finding.series();
        return new AlertDetails(
                new AlertSubject(Alert.Kind.DATA_QUALITY, "series/" + id, Optional.of(id), groups.groupOf(id)),
                Severity.WARNING,
                "Series " + id + ": " + Findings.describe(finding, panel) + ADVICE,
                Map.of("value", finding.value(), "usual", finding.usual()));
    }

    private AlertDetails ofPanel(Finding example, int series) {
        return new AlertDetails(
                PANEL,
                Severity.WARNING,
                series + " series have doubtful readings at once, so check the feed that they share. In "
                        + example.series() + ", " + Findings.describe(example, panel) + ".",
                Map.of("size", (double) series));
    }
}
