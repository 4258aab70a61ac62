package faircast.fairness.report;

import faircast.core.panel.Catalog;
import faircast.core.panel.GroupRule;
import faircast.core.panel.NamedGrouping;
import faircast.core.panel.Panel;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The groups that a panel's settings and attributes give; none if it declares none. */
public final class DeclaredGroups implements Membership {
    private final Map<String, String> groups = new HashMap<>();
    private final SortedMap<String, Integer> sizes = new TreeMap<>();

    /** Those of its {@code groups}. */
    public DeclaredGroups(Panel panel, Catalog catalog) {
        this(new GroupRule.Attributes(panel.groups()), catalog);
    }

    private DeclaredGroups(GroupRule rule, Catalog catalog) {
        GroupRule.Lookup lookup = rule.in(catalog);
        for (String series : catalog.series().keySet()) {
            lookup.groupOf(series).ifPresent(group -> groups.put(series, group));
        }
        groups.values().forEach(group -> sizes.merge(group, 1, Integer::sum));
    }

    /** Those of each of its {@code groupings}, by name. */
    public static Map<String, Membership> ofGroupings(Panel panel, Catalog catalog) {
        return panel.groupings().stream()
                .collect(Collectors.toMap(NamedGrouping::name, named -> new DeclaredGroups(named.rule(), catalog)));
    }

    @Override
    public Optional<String> groupOf(String series) {
        return Optional.ofNullable(groups.get(series));
    }

    @Override
    public SortedMap<String, Integer> sizes() {
        return Collections.unmodifiableSortedMap(sizes);
    }
}
