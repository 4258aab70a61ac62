package faircast.fairness.headline;

import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.report.Report;
import java.util.List;
import java.util.Optional;

/**
 * Who was served worse, when, and how much of that is the model's. However many groups there are, it has a few lines.
 *
 * @param from the label of the first step that it covers, as {@code to} is of the last; absent if there is no report
 * @param answer who and when, in a few words; absent if nobody clearly was
 * @param lines the first is on the spell that the answer names
 * @param spells all of them: by grouping, and then the weightiest first
 */
public record Headline(
        Optional<String> from, Optional<String> to, Optional<String> answer, List<String> lines, List<Spell> spells) {
    private static final Headline EMPTY =
            new Headline(Optional.empty(), Optional.empty(), Optional.empty(), List.of(), List.of());

    /** That of a run, from the report of its whole period and those of its windows, oldest first. */
    public static Headline of(Panel panel, Report whole, List<Report> windows) {
        return whole.overall().scored() == 0
                ? EMPTY
                : of(
                        panel,
                        ReportGaps.of(whole),
                        windows.stream().map(ReportGaps::of).toList());
    }

    /** That of a stream, which has no report of the whole period. The oldest window comes first. */
    public static Headline ofWindows(Panel panel, List<ReportGaps> windows) {
        if (windows.isEmpty()) {
            return EMPTY;
        }
        ReportGaps newest = windows.get(windows.size() - 1);
        // A panel's first window reaches back before its data, and only its newest steps can have had scores.
        long firstStep = windows.get(0).lastStep() - AuditSettings.of(panel).every() + 1;
        return of(panel, new ReportGaps(firstStep, newest.lastStep(), newest.perHead(), false, List.of()), windows);
    }

    static Headline of(Panel panel, ReportGaps whole, List<ReportGaps> windows) {
        // A rule that is switched off pages nobody, but the headline still judges by its tolerance.
        AuditSettings audit = AuditSettings.of(Panel.of(panel.settings().without("alerts.error-parity.enabled")));
        Spells finder = new Spells(
                whole, windows, panel.grid(), audit.alerts().errorParity().orElseThrow(), audit.reportsPerWindow());
        List<Spell> spells = finder.all();
        HeadlineWriter writer = new HeadlineWriter(
                finder, new SpellWords(whole.lastStep() - whole.firstStep() + 1, whole.perHead()), spells);
        return new Headline(
                Optional.of(panel.grid().format(whole.firstStep())),
                Optional.of(panel.grid().format(whole.lastStep())),
                writer.answer(),
                writer.lines(),
                spells);
    }
}
