package faircast.fairness.alerts;

import faircast.core.panel.Catalog;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import faircast.fairness.AlertRules;
import faircast.fairness.AuditSettings;
import faircast.fairness.AuditStore;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.GroupingFigures;
import faircast.fairness.report.Membership;
import faircast.fairness.report.Report;
import faircast.fairness.scores.Tally;
import faircast.fairness.scores.Totals;
import faircast.fairness.statistics.PerHead;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/**
 * Runs the rules that are judged on each report: error, coverage and bias parity in every grouping, and error
 * variance.
 */
public final class ReportAlerts {
    private final Panel panel;
    private final AuditSettings settings;
    private final AuditStore store;
    private final AlertBook book;

    /**
     * The series behind a report.
     *
     * @param memberships by the name of each grouping, the {@linkplain NamedGrouping#PRIMARY primary} one included
     */
    public record Series(Totals scores, Catalog catalog, Map<String, Membership> memberships) {
        private Membership membershipOf(String grouping) {
            return Objects.requireNonNull(memberships.get(grouping), grouping);
        }
    }

    public ReportAlerts(Panel panel, AuditSettings settings, AuditStore store, AlertBook book) {
        this.panel = panel;
        this.settings = settings;
        this.store = store;
        this.book = book;
    }

    /**
     * Judges the next report.
     *
     * @param groupsEdition changes when groups are learned afresh, after which their past ratios say nothing
     */
    public void judge(Report report, long groupsEdition, Series series) {
        List<Map.Entry<String, Tally>> window = series.scores().bySeries();
        PerHead perHead = new PerHead(
                panel, series.catalog(), window.stream().map(Map.Entry::getKey).toList());
        SeriesAverages averages = SeriesAverages.advance(store, window, perHead, settings.reportsPerWindow());
        judgeGroupings(report, groupsEdition, grouping -> Optional.of(contrastsOf(grouping, averages, series)));
    }

    private GroupContrasts contrastsOf(GroupingFigures grouping, SeriesAverages averages, Series series) {
        return new GroupContrasts(
                averages,
                series.membershipOf(grouping.name()),
                grouping.grouping().reference().orElse(""),
                GroupingDefinition.crossedBy(grouping.name(), panel).stream()
                        .map(series::membershipOf)
                        .toList());
    }

    /** Judges a report by its figures alone. A gap that a small group has by the luck of its series may then fire. */
    public void judge(Report report, long groupsEdition) {
        judgeGroupings(report, groupsEdition, unused -> Optional.empty());
    }

    private void judgeGroupings(
            Report report, long groupsEdition, Function<GroupingFigures, Optional<GroupContrasts>> contrasts) {
        long time = panel.grid().timeOf(report.lastStep());
        dropRemovedGroupings(time);
        for (GroupingFigures grouping : report.allGroupings()) {
            CusumDetectors detectors = detectorsOf(grouping.name(), time);
            detectors.resetBaselinesOnChange(GroupingDefinition.of(grouping, panel, settings.window(), groupsEdition));
            followRules(detectors);
            judgeParity(report, judgedIn(grouping, contrasts.apply(grouping)), detectors);
            if (grouping.name().equals(NamedGrouping.PRIMARY) && report.series() >= settings.minGroupSize()) {
                settings.alerts()
                        .errorVariance()
                        .ifPresent(tolerance -> ErrorVariance.judge(report.evenness(), tolerance, detectors));
            }
            detectors.finishReport();
        }
    }

    private List<JudgedGroup> judgedIn(GroupingFigures grouping, Optional<GroupContrasts> contrasts) {
        List<GroupFigures> judged =
                grouping.groups().stream().filter(GroupFigures::judged).toList();
        EvidenceNeeded needed = grouping.name().equals(NamedGrouping.PRIMARY)
                ? EvidenceNeeded.inPrimary(judged.size())
                : EvidenceNeeded.inNamed(judged.size(), panel.groupings().size());
        return judged.stream()
                .map(group -> new JudgedGroup(group, grouping, needed, contrasts.map(all -> all.of(group.name()))))
                .toList();
    }

    private void judgeParity(Report report, List<JudgedGroup> groups, CusumDetectors detectors) {
        AlertRules rules = settings.alerts();
        List<JudgedGroup> compared = groups.stream().anyMatch(JudgedGroup::isReference)
                ? groups.stream().filter(group -> !group.isReference()).toList()
                : List.of();
        double relativeError = report.overall().wmape().orNaN();
        rules.errorParity()
                .ifPresent(tolerance -> compared.forEach(group -> new ErrorParity(group, tolerance).judge(detectors)));
        rules.coverageParity()
                .ifPresent(tolerance -> groups.forEach(group -> CoverageParity.judge(group, tolerance, detectors)));
        rules.biasParity()
                .ifPresent(tolerance ->
                        compared.forEach(group -> new BiasParity(group, tolerance).judge(relativeError, detectors)));
    }

    /** Resolves the alerts that a change of rules or groupings has ended, without waiting for the next report. */
    public void followRules(long time) {
        dropRemovedGroupings(time);
        for (String grouping : CusumDetectors.groupingsIn(store)) {
            CusumDetectors detectors = detectorsOf(grouping, time);
            if (followRules(detectors)) {
                detectors.save();
            }
        }
    }

    /** Errors and their spread are judged as the logarithms of ratios. */
    private boolean followRules(CusumDetectors detectors) {
        AlertRules rules = settings.alerts();
        boolean hasChanged =
                detectors.follow(Alert.Kind.ERROR_PARITY, rules.errorParity().map(Math::log1p));
        hasChanged |= detectors.follow(Alert.Kind.COVERAGE_PARITY, rules.coverageParity());
        hasChanged |= detectors.follow(Alert.Kind.BIAS_PARITY, rules.biasParity());
        hasChanged |= detectors.follow(
                Alert.Kind.ERROR_VARIANCE, rules.errorVariance().map(Math::log1p));
        return hasChanged;
    }

    private void dropRemovedGroupings(long time) {
        List<String> kept = panel.groupingNames();
        CusumDetectors.groupingsIn(store).stream()
                .filter(name -> !kept.contains(name))
                .forEach(name -> detectorsOf(name, time).drop("The grouping was removed."));
    }

    private CusumDetectors detectorsOf(String grouping, long time) {
        return new CusumDetectors(grouping, store, book, settings.reportsPerWindow(), time);
    }
}
