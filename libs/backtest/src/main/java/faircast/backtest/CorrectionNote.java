package faircast.backtest;

import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import faircast.fairness.report.CorrectedGroup;
import faircast.tables.cells.CellText;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Says whose forecasts the correction changed, and for whom it gave up. */
final class CorrectionNote {
    private static final int MAX_NAMED = 3;

    private CorrectionNote() {}

    /** Absent if it has done neither. */
    static Optional<String> of(List<CorrectedGroup> groups) {
        Optional<String> changed = names(groups, CorrectionNote::isChanged)
                .map(names ->
                        "changed the forecasts of " + names + " (--set " + Panel.CORRECT_GROUPS + "=false stops that)");
        Optional<String> off = names(groups, group -> group.offShare() > 0)
                .map(names -> "switched itself off when it harmed " + names);
        return changed.map(first -> first + off.map(second -> ", and " + second).orElse(""))
                .or(() -> off)
                .map(deeds -> "the correction of groups " + deeds);
    }

    private static boolean isChanged(CorrectedGroup group) {
        return group.offShare() < 1 && (group.shift() != 0 || group.widthFactor() != 1 || group.meanShift() != 0);
    }

    private static Optional<String> names(List<CorrectedGroup> groups, Predicate<CorrectedGroup> wanted) {
        List<String> names = groups.stream()
                .filter(wanted)
                .map(group -> NamedGrouping.qualified(group.grouping(), group.group()))
                .toList();
        return names.isEmpty() ? Optional.empty() : Optional.of(CellText.shown(names, MAX_NAMED));
    }
}
