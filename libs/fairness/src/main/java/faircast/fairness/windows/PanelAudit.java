package faircast.fairness.windows;

import faircast.core.panel.Catalog;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.AuditStore;
import faircast.fairness.alerts.Alert;
import faircast.fairness.alerts.AlertBook;
import faircast.fairness.alerts.DataQualityAlerts;
import faircast.fairness.alerts.PanelSilence;
import faircast.fairness.alerts.ReportAlerts;
import faircast.fairness.alerts.SilenceAlerts;
import faircast.fairness.report.DeclaredGroups;
import faircast.fairness.report.Membership;
import faircast.fairness.report.Report;
import faircast.fairness.report.Reporter;
import faircast.fairness.report.Slice;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import faircast.fairness.slices.SliceFinder;
import faircast.fairness.slices.WindowSlices;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * One panel's audit: scores in, reports and alerts out.
 *
 * <p>It audits steps in order, each once every shard that has not fallen silent has closed it. At the end of a window
 * that has scores, it reports that window. All its state is in the store, so to follow a change of settings or series, make a new audit
 * on the same store.
 */
public final class PanelAudit {
    private final Panel panel;
    private final Catalog catalog;
    private final AuditSettings settings;
    private final AuditStore store;
    private final Consumer<Report> reports;
    private final Membership declared;
    private final Map<String, Membership> groupings;
    private final WindowSlices slices;
    private final ShardWatermarks watermarks;
    private final ScoreLog log;
    private final ReportAlerts reportAlerts;
    private final SilenceAlerts silenceAlerts;
    private final PanelSilence panelSilence;
    private final DataQualityAlerts dataQualityAlerts;
    private AuditProgress progress;

    /** An audit that waits for the given shards, and for any other once it has had scores from it. */
    public PanelAudit(
            Panel panel,
            Catalog catalog,
            Set<String> shards,
            AuditStore store,
            Consumer<Report> reports,
            Consumer<Alert> alerts) {
        this.panel = panel;
        this.catalog = catalog;
        this.settings = AuditSettings.of(panel);
        this.store = store;
        this.reports = reports;
        this.declared = new DeclaredGroups(panel, catalog);
        this.groupings = DeclaredGroups.ofGroupings(panel, catalog);
        this.slices = new WindowSlices(new SliceFinder(panel, catalog), store);
        this.watermarks = new ShardWatermarks(store, shards, panel.idleTimeout());
        this.log = new ScoreLog(store, settings);
        AlertBook book = new AlertBook(panel.name(), store, alerts);
        this.reportAlerts = new ReportAlerts(panel, settings, store, book);
        this.silenceAlerts = new SilenceAlerts(panel, settings, declared, store, book);
        this.panelSilence = new PanelSilence(panel, settings, book);
        this.dataQualityAlerts = new DataQualityAlerts(panel, settings, declared, store, book);
        this.progress = AuditProgress.load(store);
        if (progress.every() != settings.every()) {
            log.forgetPanes();
            progress = progress.withEvery(settings.every());
            progress.save(store);
        }
    }

    /** The shards that a panel's declared series fall into; all its hashed shards if it declares none. */
    public static Set<String> shardsOf(Panel panel, Catalog catalog) {
        return ShardWatermarks.expected(panel, catalog);
    }

    /**
     * Brings the alerts up to this audit's rules at once, where they would otherwise wait for the next step or report. A
     * parity rule that has been tightened still needs reports to gather its evidence.
     */
    public void followRules(long nowMillis) {
        if (progress.passed() > 0) {
            reportAlerts.followRules(panel.grid().timeOf(progress.step()));
            silenceAlerts.judgeAll(progress.step(), progress.passed());
            dataQualityAlerts.pass(progress.step(), List.of());
            panelSilence.followRule(progress.lastScoresAt(), nowMillis);
        }
    }

    /** Takes scores, in the order in which their shard sent them. Nothing is reported until {@link #advanceWhile}. */
    public void add(StepScores scores, long sentAtMillis) {
        long watermark = watermarks.watermarkOf(scores.shard());
        long seen = Math.max(watermark, progress.step());
        if (scores.step() > seen) {
            log.append(scores);
        } else if (scores.step() > seen - settings.window()) {
            log.defer(scores, seen);
            if (seen == progress.step() && progress.passed() > 0) {
                // Whoever has revised a value should not wait a step, which may be a week, to see its alert resolve.
                dataQualityAlerts.pass(progress.step(), List.of(scores));
            }
        }
        if (scores.step() > watermark && scores.part().isLast()) {
            watermarks.closed(scores.shard(), scores.step());
            panelSilence.heard(sentAtMillis);
            progress = progress.withScoresAt(sentAtMillis);
            progress.save(store);
        }
        watermarks.waitUntil(sentAtMillis);
    }

    /**
     * Advances the wall clock, which times silent shards and panels. Call it only when no scores are waiting to be
     * read, or a backlog would count as silence.
     */
    public void idleUntil(long nowMillis) {
        watermarks.waitUntil(nowMillis);
        if (progress.lastScoresAt() != ShardWatermarks.NEVER) {
            panelSilence.check(progress.lastScoresAt(), nowMillis);
        }
    }

    /** Audits the steps that the shards have closed, asking before each whether there is time for it. */
    public void advanceWhile(BooleanSupplier hasTime) {
        long lowWatermark = watermarks.lowWatermark();
        while (progress.step() < lowWatermark && hasTime.getAsBoolean()) {
            auditStep(log.firstStep(progress.step() + 1, lowWatermark).orElseThrow());
        }
    }

    private void auditStep(long step) {
        if (progress.passed() > 0) {
            log.amendBefore(step, late -> {
                silenceAlerts.amend(late, progress.step());
                dataQualityAlerts.pass(progress.step(), List.of(late));
            });
            // The end of the window in progress may have fallen in a gap.
            reportWindowEndingBefore(step);
        }
        List<StepScores> scores = log.scoresOf(step);
        silenceAlerts.pass(step, progress.passed(), scores);
        dataQualityAlerts.pass(step, scores);
        progress = progress.withPassed(step);
        reportWindowEndingBefore(step + 1);
        progress.save(store);
    }

    private void reportWindowEndingBefore(long step) {
        long lastStep = settings.windowEnd(progress.step());
        if (lastStep >= step || lastStep <= progress.reported()) {
            return;
        }
        Totals totals = log.window(lastStep);
        GroupLearner.Edition edition = panel.groups().areDeclared()
                ? new GroupLearner.Edition(declared, 0)
                : GroupLearner.groupsFor(totals, progress.passed(), settings, store);
        long firstStep = lastStep - settings.window() + 1;
        Report report = new Reporter(panel, catalog, totals, edition.groups(), groupings)
                .report(firstStep, lastStep, settings.minGroupSize());
        if (report.series() > 0) {
            reports.accept(report.withSlices(slices.of(totals, new Slice.Steps(firstStep, lastStep))));
            Map<String, Membership> memberships = new HashMap<>(groupings);
            memberships.put(NamedGrouping.PRIMARY, edition.groups());
            reportAlerts.judge(report, edition.learnedAfter(), new ReportAlerts.Series(totals, catalog, memberships));
        }
        log.forgetBefore(firstStep + settings.every());
        progress = progress.withReported(lastStep);
    }
}
