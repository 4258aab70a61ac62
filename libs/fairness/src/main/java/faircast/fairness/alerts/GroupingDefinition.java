package faircast.fairness.alerts;

import faircast.core.panel.GroupRule;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import faircast.fairness.report.Grouping;
import faircast.fairness.report.GroupingFigures;
import java.util.List;

/** What the alerts need to know of how a panel's settings define a grouping. */
final class GroupingDefinition {
    private GroupingDefinition() {}

    /**
     * The settings behind its figures, as text. Once that changes, their past values no longer compare. It is stored,
     * so a change to its form would clear every panel's baselines.
     *
     * @param groupsEdition that of the primary groups, if they are learned
     */
    static String of(GroupingFigures figures, Panel panel, int window, long groupsEdition) {
        boolean isPrimary = figures.name().equals(NamedGrouping.PRIMARY);
        Grouping grouping = figures.grouping();
        return List.of(
                        textOf(ruleOf(figures.name(), panel)),
                        grouping.reference().orElse(""),
                        grouping.perHead(),
                        grouping.intervalLevel().orElse(0),
                        window,
                        panel.horizon(),
                        isPrimary ? groupsEdition : 0)
                .toString();
    }

    /** The names of the groupings that one crosses; none if it is no crossing. */
    static List<String> crossedBy(String grouping, Panel panel) {
        List<GroupRule> parts =
                ruleOf(grouping, panel) instanceof GroupRule.Crossing crossing ? crossing.parts() : List.of();
        return panel.groupingNames().stream()
                .filter(name -> parts.contains(ruleOf(name, panel)))
                .toList();
    }

    private static GroupRule ruleOf(String grouping, Panel panel) {
        return panel.groupings().stream()
                .filter(named -> named.name().equals(grouping))
                .map(NamedGrouping::rule)
                .findFirst()
                .orElse(new GroupRule.Attributes(panel.groups()));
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
