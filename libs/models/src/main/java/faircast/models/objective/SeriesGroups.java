package faircast.models.objective;

import faircast.core.panel.Catalog;
import faircast.core.panel.Groups;
import faircast.core.panel.Panel;
import faircast.fairness.report.DeclaredGroups;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A panel's series as the objective sees them. Under {@code groups.by}, a series' share of its own group is 1. */
final class SeriesGroups {
    private final Panel panel;
    private final Catalog catalog;
    private final List<String> groups;
    private final Map<String, SampleSeries> cache = new HashMap<>();

    SeriesGroups(Panel panel, Catalog catalog) {
        DeclaredGroups declared = new DeclaredGroups(panel, catalog);
        Optional<String> reference = panel.groups()
                .reference()
                .filter(name -> declared.sizes().containsKey(name))
                .or(declared::largest);
        this.panel = panel;
        this.catalog = catalog;
        this.groups = Stream.concat(panel.groups().shares().stream(), declared.sizes().keySet().stream())
                .distinct()
                .sorted(Comparator.comparing(name -> reference.equals(Optional.of(name))))
                .toList();
    }

    /** The reference group comes last. */
    List<String> names() {
        return groups;
    }

    SampleSeries of(String id) {
        return cache.computeIfAbsent(id, this::read);
    }

    private SampleSeries read(String id) {
        Groups rule = panel.groups();
        double population = panel.population()
                .map(name -> catalog.number(id, name))
                .map(people -> people > 0 ? people : Double.NaN)
                .orElse(1.0);
        return rule.of(id, catalog)
                .map(own -> new SampleSeries(
                        id,
                        groups.indexOf(own),
                        groups.stream().map(group -> share(id, own, group)).toList(),
                        population))
                .orElseGet(() -> new SampleSeries(id, SampleSeries.UNGROUPED, List.of(), population));
    }

    private double share(String id, String own, String group) {
        if (panel.groups().by().isPresent()) {
            return group.equals(own) ? 1 : 0;
        }
        double share = catalog.number(id, group);
        return share > 0 ? share : 0;
    }
}
