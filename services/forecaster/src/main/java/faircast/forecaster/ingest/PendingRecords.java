package faircast.forecaster.ingest;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.forecaster.runtime.WorkBudget;
import faircast.forecaster.store.StorePath;
import faircast.forecaster.store.StoredQueue;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Records that wait, in order, for their panel's definition. Topics have no order between them, so it may be on its way. */
public final class PendingRecords {
    public static final Duration MAX_WAIT = Duration.ofSeconds(30);

    private static final int FORMAT = 1;
    private static final int MAX_PANELS = 1_000;

    private final StorePath path;
    private final Map<String, StoredQueue> byPanel = new HashMap<>();

    /** What becomes of a record whose turn it is. */
    public interface Handler {
        /** Uses or rejects the record and returns true, or returns false to let it wait on. */
        boolean settle(String panel, byte[] record, boolean isOverdue);
    }

    public PendingRecords(StorePath path) {
        this.path = path;
        path.names().forEach(panel -> byPanel.put(panel, new StoredQueue(path.at(panel))));
    }

    /** Whether a new record of this panel has to wait behind others. */
    public boolean holds(String panel) {
        return byPanel.containsKey(panel);
    }

    /** How many wait for each panel. */
    Map<String, Long> counts() {
        Map<String, Long> counts = new HashMap<>();
        byPanel.forEach((panel, queue) -> counts.put(panel, queue.size()));
        return counts;
    }

    public boolean isFull() {
        return byPanel.size() >= MAX_PANELS;
    }

    public void add(String panel, byte[] record, long nowMillis) {
        StateWriter out = new StateWriter(FORMAT);
        out.writeLong(nowMillis);
        out.writeBytes(record);
        byPanel.computeIfAbsent(panel, unused -> new StoredQueue(path.at(panel)))
                .addLast(out.toBytes());
    }

    /** Offers each panel's records in turn, until one has to wait or the budget is spent. */
    public void release(long nowMillis, WorkBudget budget, Handler handler) {
        for (String panel : List.copyOf(byPanel.keySet())) {
            boolean isMoving = true;
            while (isMoving && !budget.isSpent()) {
                isMoving = budget.spend(() -> releaseOne(panel, nowMillis, handler));
            }
        }
    }

    /** Offers a panel's first record, and returns whether it left. */
    private boolean releaseOne(String panel, long nowMillis, Handler handler) {
        StoredQueue queue = byPanel.get(panel);
        if (queue == null) {
            return false;
        }
        StateReader in = new StateReader("a waiting record", queue.first(), FORMAT);
        boolean isOverdue = nowMillis - in.readLong() >= MAX_WAIT.toMillis();
        if (!handler.settle(panel, in.readBytes(), isOverdue)) {
            return false;
        }
        queue.removeFirst();
        if (queue.isEmpty()) {
            byPanel.remove(panel);
        }
        return true;
    }
}
