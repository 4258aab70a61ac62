package faircast.forecaster.runtime;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The input partitions whose tasks run in this process. Work that needs one owner among the instances goes by them. */
public final class OwnedPartitions {
    /** A task that moves between two threads may start on one before it has closed on the other. */
    private final Map<Integer, Integer> tasks = new ConcurrentHashMap<>();

    public void add(int partition) {
        tasks.merge(partition, 1, Integer::sum);
    }

    public void remove(int partition) {
        tasks.computeIfPresent(partition, (unused, count) -> count > 1 ? count - 1 : null);
    }

    public boolean contains(int partition) {
        return tasks.containsKey(partition);
    }
}
