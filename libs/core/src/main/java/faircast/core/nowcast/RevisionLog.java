package faircast.core.nowcast;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * What a shard's recent values were before they were amended, from which its history at each recent origin follows.
 *
 * <p>It begins with the first amendment, since the steps before may be a history that was loaded whole. It holds only
 * what differs from one close to the next, so it does not depend on how amendments were batched.
 */
final class RevisionLog {
    /** How many earlier origins are learned from. */
    static final int ORIGINS = 24;

    /** With a {@link ReportingCycle} only one origin in each is, so this many cycles are kept. */
    private static final int CYCLES = 8;

    private final History history;
    /** By each earlier origin, what was revised before the next step closed. */
    private final NavigableMap<Long, List<RevisedRow>> byOrigin = new TreeMap<>();
    /** By step, the rows that have been amended since the newest step closed, as they stood then. */
    private final NavigableMap<Long, double[]> atClose = new TreeMap<>();

    RevisionLog(History history) {
        this.history = history;
    }

    /** Whether nothing was revised between any two of the kept origins. */
    boolean isEmpty() {
        return byOrigin.isEmpty();
    }

    boolean hasState() {
        return !byOrigin.isEmpty() || !atClose.isEmpty();
    }

    void clear() {
        byOrigin.clear();
        atClose.clear();
    }

    /** The rows whose revisions matter, by step. A history replaces a row that it amends, so these stay as they are. */
    Map<Long, double[]> recentRows() {
        Map<Long, double[]> rows = new HashMap<>();
        long first = (isEmpty() ? history.origin() : byOrigin.firstKey()) - depth() + 1;
        for (int index = history.length() - 1; index >= 0 && history.stepAt(index) >= first; index--) {
            rows.put(history.stepAt(index), history.valuesAt(index));
        }
        return rows;
    }

    /** Notes an amendment of some steps, given the {@link #recentRows} from before it. */
    void amended(Map<Long, double[]> before, Collection<Long> steps) {
        Map<Long, double[]> recent = recentRows();
        steps.stream()
                .filter(recent::containsKey)
                .forEach(step -> atClose.putIfAbsent(step, before.getOrDefault(step, new double[0])));
    }

    /** Call when a step has closed. After a gap that is longer than the kept history, it begins again. */
    void close() {
        if (history.length() == 1) {
            clear();
            return;
        }
        List<RevisedRow> revised = revisedSinceClose();
        atClose.clear();
        if (!revised.isEmpty() || !isEmpty()) {
            byOrigin.put(history.stepAt(history.length() - 2), revised);
        }
        if (byOrigin.size()
                > Math.max(
                        ORIGINS,
                        CYCLES
                                * ReportingCycle.possibleAt(
                                        history.panel().grid().size()))) {
            byOrigin.pollFirstEntry();
        }
        if (byOrigin.values().stream().allMatch(List::isEmpty)) {
            byOrigin.clear();
        }
    }

    private List<RevisedRow> revisedSinceClose() {
        return atClose.entrySet().stream()
                .map(row -> RevisedRow.between(row.getKey(), row.getValue(), history.values(row.getKey())))
                .filter(row -> !row.isEmpty()
                        && row.step() > history.origin() - history.panel().history())
                .toList();
    }

    /** How many of the newest steps a value has been replaced in, up to the panel's {@code nowcast.steps}. */
    int revisedAges() {
        int maxAges = history.panel().nowcast().steps();
        long oldest = byOrigin.entrySet().stream()
                .flatMapToLong(origin -> origin.getValue().stream()
                        .filter(RevisedRow::replacesAny)
                        .mapToLong(row -> origin.getKey() - row.step()))
                .filter(age -> age < maxAges)
                .max()
                .orElse(-1);
        return (int) oldest + 1;
    }

    /** A step's values as they stood when the newest step closed. The row may lack series that have joined since. */
    double[] valuesAtClose(long step) {
        double[] earlier = atClose.get(step);
        return earlier == null ? history.values(step) : earlier;
    }

    /** The values as they now stand. */
    Vintage current() {
        return vintage(history.origin(), history::values);
    }

    /** The steps after which the reporting repeats itself; 1 if it is the same at each. */
    int cycle() {
        NavigableMap<Long, Integer> counts = new TreeMap<>();
        byOrigin.forEach((origin, revised) -> counts.put(
                origin, revised.stream().mapToInt(row -> row.series().length).sum()));
        return ReportingCycle.of(history.panel().grid().size(), counts);
    }

    /** The values at the close of the newest step, and then at each earlier origin that is at its place in a cycle. */
    List<Vintage> vintages(int cycle) {
        Map<Long, double[]> rows = new HashMap<>();
        LongFunction<double[]> rowOf = step -> rows.computeIfAbsent(step, this::valuesAtClose);
        List<Vintage> vintages = new ArrayList<>(List.of(vintage(history.origin(), rowOf)));
        byOrigin.descendingMap().forEach((origin, revised) -> {
            if (vintages.size() <= ORIGINS) {
                revised.forEach(row -> rows.put(row.step(), row.undo(rowOf.apply(row.step()))));
                if ((history.origin() - origin) % cycle == 0) {
                    vintages.add(vintage(origin, rowOf));
                }
            }
        });
        return vintages;
    }

    private Vintage vintage(long origin, LongFunction<double[]> rowOf) {
        double[][] byAge = new double[depth()][];
        Arrays.setAll(byAge, age -> rowOf.apply(origin - age));
        return new Vintage(origin, byAge);
    }

    private int depth() {
        return history.panel().nowcast().steps() + Vintage.UNIT_STEPS;
    }

    void save(StateWriter out) {
        out.writeInt(byOrigin.size());
        byOrigin.forEach((origin, revised) -> {
            out.writeLong(origin);
            save(revised, out);
        });
        save(revisedSinceClose(), out);
    }

    private static void save(List<RevisedRow> revised, StateWriter out) {
        out.writeInt(revised.size());
        revised.forEach(row -> row.save(out));
    }

    /** The history must have been restored. */
    void restore(StateReader in) {
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            byOrigin.put(in.readLong(), restoreRows(in));
        }
        restoreRows(in).forEach(row -> atClose.put(row.step(), row.undo(history.values(row.step()))));
    }

    private static List<RevisedRow> restoreRows(StateReader in) {
        return Stream.generate(() -> RevisedRow.restore(in)).limit(in.readInt()).toList();
    }
}
