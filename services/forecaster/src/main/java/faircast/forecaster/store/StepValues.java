package faircast.forecaster.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/** One stored value for each of a run of steps, which grows at one end and is trimmed at the other. */
public final class StepValues {
    private static final byte[] LISTED = {1};

    /** The steps are listed apart, so that a restart finds them without reading their values. */
    private final StorePath index;

    private final StorePath values;
    private final NavigableSet<Long> steps;

    /** Of the values that were put since the task started, so that they can be removed without being read. */
    private final Map<Long, Integer> lengths = new HashMap<>();

    public StepValues(StorePath path) {
        this.index = path.at("steps");
        this.values = path.at("values");
        this.steps = new TreeSet<>(index.numbers());
    }

    public boolean isEmpty() {
        return steps.isEmpty();
    }

    public boolean contains(long step) {
        return steps.contains(step);
    }

    public Optional<Long> last() {
        return steps.isEmpty() ? Optional.empty() : Optional.of(steps.last());
    }

    public void put(long step, byte[] value) {
        if (steps.add(step)) {
            index.at(step).put(LISTED);
        } else {
            removeValue(step);
        }
        lengths.put(step, value.length);
        values.at(step).put(value);
    }

    public Optional<byte[]> find(long step) {
        return steps.contains(step) ? Optional.of(values.at(step).get()) : Optional.empty();
    }

    /** Of the steps from one to another, both included. */
    public NavigableMap<Long, byte[]> between(long from, long to) {
        NavigableMap<Long, byte[]> found = new TreeMap<>();
        steps.subSet(from, true, to, true)
                .forEach(step -> found.put(step, values.at(step).get()));
        return found;
    }

    public List<Long> stepsBefore(long step) {
        return List.copyOf(steps.headSet(step));
    }

    public void removeBefore(long step) {
        for (long old : stepsBefore(step)) {
            removeValue(old);
            index.at(old).removeSmall();
            steps.remove(old);
        }
    }

    private void removeValue(long step) {
        Integer length = lengths.remove(step);
        if (length == null) {
            values.at(step).remove();
        } else {
            values.at(step).remove(length);
        }
    }
}
