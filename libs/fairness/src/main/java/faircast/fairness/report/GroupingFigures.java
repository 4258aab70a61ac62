package faircast.fairness.report;

import faircast.core.panel.NamedGrouping;
import java.util.List;
import java.util.Optional;

/**
 * How the groups of one grouping were served.
 *
 * @param name as the panel's settings name it, or {@link NamedGrouping#PRIMARY}
 * @param groups largest first
 */
public record GroupingFigures(String name, Grouping grouping, List<GroupFigures> groups, HardParity hardParity) {
    public Optional<GroupFigures> group(String group) {
        return groups.stream().filter(one -> one.name().equals(group)).findFirst();
    }

    /** A group's name among those of every grouping, as alerts have it. */
    public String qualified(String group) {
        return NamedGrouping.qualified(name, group);
    }
}
