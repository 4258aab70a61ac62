package faircast.tables.gather;

import java.util.BitSet;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;

/** Some cells of a panel's readings, each known by its step and its series' position. */
public final class CellSet {
    private final NavigableMap<Long, BitSet> byStep = new TreeMap<>();

    public void add(long step, int series) {
        byStep.computeIfAbsent(step, unused -> new BitSet()).set(series);
    }

    public boolean contains(long step, int series) {
        BitSet own = byStep.get(step);
        return own != null && own.get(series);
    }

    /** The steps that have any. */
    public NavigableSet<Long> steps() {
        return Collections.unmodifiableNavigableSet(byStep.navigableKeySet());
    }

    /** How many one series has. */
    public long countOf(int series) {
        return byStep.values().stream().filter(own -> own.get(series)).count();
    }

    public long size() {
        return byStep.values().stream().mapToLong(BitSet::cardinality).sum();
    }
}
