package faircast.core.groups;

import faircast.core.panel.Catalog;
import faircast.core.panel.GroupRule;
import faircast.core.panel.NamedGrouping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Numbers the groups of all of a panel's groupings from 0, and gives each series position's group in each grouping. */
public final class GroupIndex {
    public static final GroupIndex EMPTY = new GroupIndex(List.of(), List.of());

    /** For a series that lacks a grouping's attributes, or whose group is too small. */
    public static final int NO_GROUP = -1;

    /** What a smaller group's errors share is mostly chance, and following it makes its forecasts worse. */
    private static final int MIN_SERIES = 10;

    /** One group of one grouping. */
    public record Group(String grouping, String name) {
        /** What its state is stored under. */
        public String key() {
            return grouping + "=" + name;
        }
    }

    private final List<Group> groups;
    private final List<int[]> byGrouping;

    private GroupIndex(List<Group> groups, List<int[]> byGrouping) {
        this.groups = groups;
        this.byGrouping = byGrouping;
    }

    /** Has only the groups that enough of these series are in. */
    public static GroupIndex of(List<NamedGrouping> groupings, Catalog catalog, List<String> series) {
        List<Group> groups = new ArrayList<>();
        List<int[]> byGrouping = new ArrayList<>();
        for (NamedGrouping grouping : groupings) {
            GroupRule.Lookup lookup = grouping.rule().in(catalog);
            List<Optional<String>> names = series.stream().map(lookup::groupOf).toList();
            Map<Optional<String>, Long> sizes =
                    names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
            Map<String, Integer> numbers = new HashMap<>();
            byGrouping.add(names.stream()
                    .mapToInt(own -> own.filter(unused -> sizes.getOrDefault(own, 0L) >= MIN_SERIES)
                            .map(name -> numbers.computeIfAbsent(name, unused -> {
                                groups.add(new Group(grouping.name(), name));
                                return groups.size() - 1;
                            }))
                            .orElse(NO_GROUP))
                    .toArray());
        }
        return new GroupIndex(List.copyOf(groups), List.copyOf(byGrouping));
    }

    public boolean isEmpty() {
        return groups.isEmpty();
    }

    /** By number. */
    public List<Group> groups() {
        return groups;
    }

    /** For each grouping, its own array of each series' group. */
    public List<int[]> byGrouping() {
        return byGrouping;
    }

    /** For each series, the sum of its groups' values. */
    public double[] sumsBySeries(double[] byGroup) {
        double[] sums = new double[isEmpty() ? 0 : byGrouping.get(0).length];
        for (int[] groupOf : byGrouping) {
            for (int series = 0; series < sums.length; series++) {
                sums[series] += groupOf[series] == NO_GROUP ? 0 : byGroup[groupOf[series]];
            }
        }
        return sums;
    }

    /** Multiplies each series' value by the factor of each of its groups. */
    public void multiplyBySeries(double[] byGroup, double[] values) {
        for (int[] groupOf : byGrouping) {
            for (int series = 0; series < groupOf.length; series++) {
                values[series] *= groupOf[series] == NO_GROUP ? 1 : byGroup[groupOf[series]];
            }
        }
    }

    /** For each group, the sum of its series' values. */
    public double[] sumsByGroup(double[] bySeries) {
        double[] sums = new double[groups.size()];
        for (int[] groupOf : byGrouping) {
            addByGroup(groupOf, bySeries, sums);
        }
        return sums;
    }

    private static void addByGroup(int[] groupOf, double[] bySeries, double[] sums) {
        for (int series = 0; series < bySeries.length; series++) {
            if (groupOf[series] != NO_GROUP) {
                sums[groupOf[series]] += bySeries[series];
            }
        }
    }
}
