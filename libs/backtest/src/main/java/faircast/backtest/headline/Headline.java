package faircast.backtest.headline;

import faircast.backtest.evaluation.EvaluationResult;
import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.report.Report;
import java.util.List;
import java.util.Optional;

/**
 * Who was served worse, when, and how much of that is the model's. However many groups there are, it has a few lines.
 *
 * @param answer who and when, in a few words; absent if nobody clearly was
 * @param lines the first is on the spell that the answer names
 * @param spells all of them: by grouping, and then the weightiest first
 */
public record Headline(Optional<String> answer, List<String> lines, List<Spell> spells) {
    public static Headline of(EvaluationResult result) {
        Report whole = result.whole();
        Panel panel = result.panel();
        // A rule that is switched off pages nobody, but the headline still judges by its tolerance.
        AuditSettings audit = AuditSettings.of(Panel.of(panel.settings().without("alerts.error-parity.enabled")));
        Spells finder = new Spells(
                whole,
                result.windows(),
                panel.grid(),
                audit.alerts().errorParity().orElseThrow(),
                audit.reportsPerWindow());
        List<Spell> spells = finder.all();
        SpellWords words = new SpellWords(
                whole.lastStep() - whole.firstStep() + 1, whole.grouping().perHead());
        return new HeadlineWriter(whole, finder, words).write(spells);
    }

    /** Whether any group is large enough to be compared with its reference. */
    public static boolean comparesGroups(Report report) {
        return report.allGroupings().stream()
                .flatMap(Spells::compared)
                .anyMatch(group -> group.aer().value().isPresent());
    }
}
