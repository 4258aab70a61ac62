package faircast.fairness.slices;

import faircast.core.panel.Catalog;
import faircast.core.panel.GroupRule;
import faircast.core.panel.Groups;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a panel's settings say of its attributes, which their values alone do not show.
 *
 * @param names those that name groups. They have no order even if they are numbers, as a freeway's is not a quantity.
 * @param shares those that are declared as shares, and lie between 0 and 1
 */
record AttributeRoles(Set<String> names, Set<String> shares, Optional<String> population) {
    static AttributeRoles of(Panel panel, Catalog catalog) {
        List<Groups> declared = Stream.concat(
                        Stream.of(panel.groups()),
                        panel.groupings().stream()
                                .map(NamedGrouping::rule)
                                .filter(GroupRule.Attributes.class::isInstance)
                                .map(rule -> ((GroupRule.Attributes) rule).groups()))
                .toList();
        return new AttributeRoles(
                declared.stream().flatMap(groups -> groups.by().stream()).collect(Collectors.toSet()),
                declared.stream()
                        .flatMap(groups -> groups.shares().stream())
                        .filter(share ->
                                catalog.series().keySet().stream().noneMatch(id -> catalog.number(id, share) > 1))
                        .collect(Collectors.toSet()),
                panel.population());
    }
}
