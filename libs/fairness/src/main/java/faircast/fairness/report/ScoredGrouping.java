package faircast.fairness.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A report's scored series, sorted into the groups of one grouping. */
final class ScoredGrouping {
    private final String name;
    private final Grouping grouping;
    private final List<ScoredGroup> groups;
    private final List<ScoredSeries> ungrouped = new ArrayList<>();
    private final Optional<ScoredGroup> reference;

    ScoredGrouping(String name, Grouping grouping, Membership membership, List<ScoredSeries> members) {
        this.name = name;
        this.grouping = grouping;
        SortedMap<String, List<ScoredSeries>> byName = new TreeMap<>();
        for (ScoredSeries member : members) {
            membership
                    .groupOf(member.id())
                    .map(group -> byName.computeIfAbsent(group, unused -> new ArrayList<>()))
                    .orElse(ungrouped)
                    .add(member);
        }
        this.groups = byName.entrySet().stream()
                .map(entry -> new ScoredGroup(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(ScoredGroup::size).reversed())
                .toList();
        this.reference = groups.stream()
                .filter(group -> grouping.reference().equals(Optional.of(group.name())))
                .findFirst();
    }

    String name() {
        return name;
    }

    /** Largest first. */
    List<ScoredGroup> groups() {
        return groups;
    }

    List<ScoredSeries> ungrouped() {
        return ungrouped;
    }

    Optional<String> unscoredReference() {
        return grouping.reference().filter(unused -> reference.isEmpty());
    }

    /** Lists the largest groups and the reference, and pairs the largest of those. */
    GroupingFigures figures(int maxListed, int maxPaired, int minGroupSize) {
        List<ScoredGroup> listed = Stream.concat(groups.stream().limit(maxListed), reference.stream())
                .distinct()
                .toList();
        Map<String, double[]> losses = new LinkedHashMap<>();
        listed.forEach(group -> losses.put(group.name(), group.losses()));
        losses.values().removeIf(sample -> sample.length < 2);
        return new GroupingFigures(
                name,
                grouping,
                listed.stream()
                        .map(group -> group.figures(reference, minGroupSize, grouping.intervalLevel()))
                        .toList(),
                HardParity.of(losses, maxPaired));
    }
}
