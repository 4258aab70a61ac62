package faircast.backtest.ranking;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.AuditSettings;
import faircast.fairness.report.DeclaredGroups;
import faircast.fairness.report.Membership;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The groups within which the models are ranked again: the panel's, or else {@link SizeClasses}. */
public final class RankedGroups {
    /** Each has a table of all the pairs of models. */
    static final int MAX_GROUPS = 60;

    private final boolean areDeclared;
    private final Membership membership;
    private final List<Ranking.Group> groups;
    private final int found;

    /** Takes the mean size of the outcomes of each series that some model is scored on. */
    public RankedGroups(Panel panel, Catalog catalog, Map<String, Double> sizeBySeries) {
        this.areDeclared = panel.groups().areDeclared();
        this.membership = areDeclared ? new DeclaredGroups(panel, catalog) : new SizeClasses(sizeBySeries);
        int minSize = areDeclared ? AuditSettings.of(panel).minGroupSize() : 1;
        Map<String, Long> sizes = sizeBySeries.keySet().stream()
                .flatMap(series -> membership.groupOf(series).stream())
                .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
        this.found = sizes.size();
        this.groups = sizes.entrySet().stream()
                .map(size -> new Ranking.Group(size.getKey(), size.getValue(), size.getValue() >= minSize))
                .sorted(Comparator.comparingLong(
                        group -> areDeclared ? -group.size() : SizeClasses.NAMES.indexOf(group.name())))
                .limit(MAX_GROUPS)
                .toList();
    }

    List<Ranking.Group> all() {
        return groups;
    }

    Ranking.GroupBasis basis() {
        return areDeclared ? Ranking.GroupBasis.DECLARED : Ranking.GroupBasis.SIZE;
    }

    /** A series' group among {@link #all}, or -1. */
    int positionOf(String series) {
        return membership
                .groupOf(series)
                .map(groups.stream().map(Ranking.Group::name).toList()::indexOf)
                .orElse(-1);
    }

    Optional<String> note() {
        return found > groups.size()
                ? Optional.of("Of " + found + " groups, the ranking has the largest " + groups.size() + ".")
                : Optional.empty();
    }
}
