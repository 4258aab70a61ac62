package faircast.fairness.report;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.scores.Sum;
import faircast.fairness.scores.Tally;
import faircast.fairness.scores.Totals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Up to four groups found in the series' own behaviour: {@code low} or {@code high} values, then {@code steady} or
 * {@code volatile}, by how far a series moves from its last value. Each split is the two-means split of one measure.
 *
 * <p>The model's errors play no part, since groups that were split by error would always show a gap in error.
 */
public final class LearnedGroups implements Membership {
    private static final int FORMAT = 1;
    private static final String UNDIVIDED = "all";

    private final Map<String, String> groups = new LinkedHashMap<>();

    private record Behaviour(String series, double level, double volatility) {}

    private LearnedGroups() {}

    /** Groups of at least {@code minSize} series; one group if there are too few, or all behave alike. */
    public static LearnedGroups from(Totals totals, int minSize) {
        List<Behaviour> all = totals.bySeries().stream()
                .map(entry -> behaviour(entry.getKey(), entry.getValue()))
                .toList();
        LearnedGroups learned = new LearnedGroups();
        split(all, Behaviour::level, minSize, "low", "high")
                .forEach((level, part) -> split(part, Behaviour::volatility, minSize, "steady", "volatile")
                        .forEach((volatility, members) -> members.forEach(
                                member -> learned.groups.put(member.series(), name(level, volatility)))));
        return learned;
    }

    private static Behaviour behaviour(String series, Tally tally) {
        double level = tally.mean(Sum.ABSOLUTE_OUTCOME);
        double movement = tally.mean(Sum.LAST_VALUE_ERROR);
        return new Behaviour(series, level, movement == 0 ? 0 : movement / (level + movement));
    }

    private static String name(String level, String volatility) {
        if (level.equals(UNDIVIDED)) {
            return volatility;
        }
        return volatility.equals(UNDIVIDED) ? level : level + "-" + volatility;
    }

    private static Map<String, List<Behaviour>> split(
            List<Behaviour> all, ToDoubleFunction<Behaviour> measure, int minSize, String lower, String upper) {
        List<Behaviour> sorted =
                all.stream().sorted(Comparator.comparingDouble(measure)).toList();
        int cut = bestCut(sorted.stream().mapToDouble(measure).toArray(), minSize);
        return new TreeMap<>(
                cut == 0
                        ? Map.of(UNDIVIDED, all)
                        : Map.of(lower, sorted.subList(0, cut), upper, sorted.subList(cut, sorted.size())));
    }

    /** How many of the sorted values go below the cut that leaves the least variance within the two parts; 0 for no cut. */
    private static int bestCut(double[] sorted, int minSize) {
        // Sizes span orders of magnitude, so they are compared in logarithms, with an offset so that zero has one.
        double offset = Arrays.stream(sorted).average().orElse(0) / 100;
        double[] values =
                Arrays.stream(sorted).map(value -> Math.log(value + offset)).toArray();
        double total = Arrays.stream(values).sum();
        double below = 0;
        double best = 0;
        int cut = 0;
        for (int count = 1; count <= values.length - minSize; count++) {
            below += values[count - 1];
            double gap = (total - below) / (values.length - count) - below / count;
            double between = gap * gap * count * (values.length - count);
            if (count >= minSize && values[count] > values[count - 1] && between > best) {
                best = between;
                cut = count;
            }
        }
        return cut;
    }

    @Override
    public Optional<String> groupOf(String series) {
        return Optional.ofNullable(groups.get(series));
    }

    @Override
    public SortedMap<String, Integer> sizes() {
        SortedMap<String, Integer> sizes = new TreeMap<>();
        groups.values().forEach(group -> sizes.merge(group, 1, Integer::sum));
        return sizes;
    }

    public byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(groups.size());
        groups.forEach((series, group) -> {
            out.writeText(series);
            out.writeText(group);
        });
        return out.toBytes();
    }

    public static LearnedGroups fromBytes(byte[] bytes) {
        StateReader in = new StateReader("the learned groups", bytes, FORMAT);
        LearnedGroups learned = new LearnedGroups();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            learned.groups.put(in.readText(), in.readText());
        }
        return learned;
    }
}
