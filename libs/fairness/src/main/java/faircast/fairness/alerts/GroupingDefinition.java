package faircast.fairness.alerts;

import faircast.core.panel.GroupRule;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import faircast.fairness.report.Grouping;
import faircast.fairness.report.GroupingFigures;
import java.util.List;

/**
 * The settings that define a grouping's figures, as text. Once it changes, their past values no longer compare. It is
 * stored, so a change to its form would clear every panel's baselines.
 */
final class GroupingDefinition {
    private GroupingDefinition() {}

    /** @param groupsEdition that of the primary groups, if they are learned */
    static String of(GroupingFigures figures, Panel panel, int window, long groupsEdition) {
        boolean isPrimary = figures.name().equals(NamedGrouping.PRIMARY);
        GroupRule rule = panel.groupings().stream()
                .filter(named -> named.name().equals(figures.name()))
                .map(NamedGrouping::rule)
                .findFirst()
                .orElse(new GroupRule.Attributes(panel.groups()));
        Grouping grouping = figures.grouping();
        return List.of(
                        textOf(rule),
                        grouping.reference().orElse(""),
                        grouping.perHead(),
                        grouping.intervalLevel().orElse(0),
                        window,
                        panel.horizon(),
                        isPrimary ? groupsEdition : 0)
                .toString();
    }

    private static String textOf(GroupRule rule) {
        if (rule instanceof GroupRule.Attributes attributes) {
            return attributes.groups().by().orElse("") + ", "
                    + attributes.groups().shares();
        }
        if (rule instanceof GroupRule.Cut cut) {
            return cut.attribute() + " cut at " + cut.bands().cuts() + " into " + cut.labels();
        }
        if (rule instanceof GroupRule.EvenBands even) {
            return even.attribute() + " in " + even.count() + " bands";
        }
        return ((GroupRule.Crossing) rule)
                .parts().stream().map(GroupingDefinition::textOf).toList().toString();
    }
}
