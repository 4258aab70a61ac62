package faircast.core.history;

import faircast.core.panel.Hierarchy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The past values of a hierarchy's aggregates, for charts. */
public final class AggregateValues {
    private final History history;
    private final Map<String, List<Member>> members = new HashMap<>();

    /** A series in an aggregate, and the first and last steps at which it has a value. */
    private record Member(int position, long first, long last) {}

    public AggregateValues(History history) {
        this.history = history;
        history.panel().hierarchy().ifPresent(hierarchy -> history.series().forEach(id -> add(id, hierarchy)));
    }

    public Set<String> ids() {
        return Collections.unmodifiableSet(members.keySet());
    }

    /** NaN if a member lacks a value between its first and its last, so that a gap is not drawn as a drop. */
    public double at(String id, long step) {
        double[] values = history.values(step);
        return members.getOrDefault(id, List.of()).stream()
                .filter(member -> member.first() <= step && step <= member.last())
                .mapToDouble(member -> values[member.position()])
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }

    private void add(String id, Hierarchy hierarchy) {
        int position = history.positionOf(id);
        LongSummaryStatistics span = IntStream.range(0, history.length())
                .filter(index -> !Double.isNaN(history.valueAt(index, position)))
                .mapToLong(history::stepAt)
                .summaryStatistics();
        Stream.concat(Stream.of(Hierarchy.TOTAL), hierarchy.parentOf(id, history.catalog()).stream())
                .forEach(aggregate -> members.computeIfAbsent(aggregate, unused -> new ArrayList<>())
                        .add(new Member(position, span.getMin(), span.getMax())));
    }
}
