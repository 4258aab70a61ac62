package faircast.fairness.alerts;

import faircast.core.panel.Panel;
import faircast.fairness.AlertRules;
import faircast.fairness.AuditSettings;
import faircast.fairness.AuditStore;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.Grouping;
import faircast.fairness.report.Report;
import java.util.List;

/** Runs the rules that are judged on each report: error parity, coverage parity and error variance. */
public final class ReportAlerts {
    private final Panel panel;
    private final AuditSettings settings;
    private final AuditStore store;
    private final AlertBook book;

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
    public void judge(Report report, long groupsEdition) {
        Grouping grouping = report.grouping();
        CusumDetectors detectors = new CusumDetectors(
                store, book, settings.reportsPerWindow(), panel.grid().timeOf(report.lastStep()));
        detectors.resetBaselinesOnChange(List.of(
                        panel.groups().by().orElse(""),
                        panel.groups().shares(),
                        grouping.reference().orElse(""),
                        grouping.perHead(),
                        grouping.intervalLevel().orElse(0),
                        settings.window(),
                        panel.horizon(),
                        groupsEdition)
                .toString());
        followRules(detectors);
        AlertRules rules = settings.alerts();
        rules.errorParity().ifPresent(tolerance -> judgeErrors(report, tolerance, detectors));
        rules.coverageParity().ifPresent(tolerance -> judgeCoverage(report, tolerance, detectors));
        rules.errorVariance().ifPresent(tolerance -> judgeVariance(report, tolerance, detectors));
        detectors.finishReport();
    }

    /** Resolves the alerts that a change of rules has ended, without waiting for the next report. */
    public void followRules(long time) {
        CusumDetectors detectors = new CusumDetectors(store, book, settings.reportsPerWindow(), time);
        if (followRules(detectors)) {
            detectors.save();
        }
    }

    /** Errors and their spread are judged as the logarithms of ratios. */
    private boolean followRules(CusumDetectors detectors) {
        AlertRules rules = settings.alerts();
        boolean hasChanged =
                detectors.follow(Alert.Kind.ERROR_PARITY, rules.errorParity().map(Math::log1p));
        hasChanged |= detectors.follow(Alert.Kind.COVERAGE_PARITY, rules.coverageParity());
        hasChanged |= detectors.follow(
                Alert.Kind.ERROR_VARIANCE, rules.errorVariance().map(Math::log1p));
        return hasChanged;
    }

    private static void judgeErrors(Report report, double tolerance, CusumDetectors detectors) {
        report.grouping()
                .reference()
                .flatMap(report::group)
                .filter(GroupFigures::judged)
                .ifPresent(reference -> report.groups().stream()
                        .filter(group -> group.judged() && !group.name().equals(reference.name()))
                        .forEach(group -> new ErrorParity(group, report.grouping(), tolerance).judge(detectors)));
    }

    private static void judgeCoverage(Report report, double tolerance, CusumDetectors detectors) {
        double promised = report.grouping().intervalLevel().orNaN();
        report.groups().stream()
                .filter(GroupFigures::judged)
                .forEach(group -> CoverageParity.judge(group, promised, tolerance, detectors));
    }

    private void judgeVariance(Report report, double tolerance, CusumDetectors detectors) {
        if (report.series() >= settings.minGroupSize()) {
            ErrorVariance.judge(report.evenness(), tolerance, detectors);
        }
    }
}
