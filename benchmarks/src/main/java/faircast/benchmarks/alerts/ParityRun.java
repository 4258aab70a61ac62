package faircast.benchmarks.alerts;

import faircast.core.panel.Catalog;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.MemoryStore;
import faircast.fairness.alerts.Alert;
import faircast.fairness.alerts.AlertBook;
import faircast.fairness.alerts.ReportAlerts;
import faircast.fairness.report.DeclaredGroups;
import faircast.fairness.report.Membership;
import faircast.fairness.report.Report;
import faircast.fairness.report.Reporter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reports windows and judges them as an audit does, from no history. It skips the search for slices, to save time. */
final class ParityRun {
    private final Panel panel;
    private final Catalog catalog;
    private final AuditSettings settings;
    private final Membership primary;
    private final Map<String, Membership> memberships;
    private final ReportAlerts rules;
    private final List<Alert> events = new ArrayList<>();

    /** A window's report, and the alerts that it fired. */
    record Judged(Report report, List<Alert> fired) {
        boolean isSignificant() {
            return report.hardParity().p().orElse(1) < 0.05;
        }
    }

    ParityRun(Panel panel, Catalog catalog) {
        this.panel = panel;
        this.catalog = catalog;
        this.settings = AuditSettings.of(panel);
        this.primary = new DeclaredGroups(panel, catalog);
        this.memberships = new HashMap<>(DeclaredGroups.ofGroupings(panel, catalog));
        memberships.put(NamedGrouping.PRIMARY, primary);
        MemoryStore store = new MemoryStore();
        this.rules = new ReportAlerts(panel, settings, store, new AlertBook(panel.name(), store, events::add));
    }

    Judged judge(Window window) {
        Report report = new Reporter(panel, catalog, window.totals(), primary, memberships)
                .report(window.firstStep(), window.lastStep(), settings.minGroupSize());
        events.clear();
        rules.judge(report, 0, new ReportAlerts.Series(window.totals(), catalog, memberships));
        return new Judged(
                report,
                events.stream()
                        .filter(alert -> alert.status() == Alert.Status.FIRING)
                        .toList());
    }
}
