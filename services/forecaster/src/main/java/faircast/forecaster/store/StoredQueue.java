package faircast.forecaster.store;

import java.util.List;

/** Values that wait their turn in the store, first in and first out. */
public final class StoredQueue {
    private final StorePath path;
    private long head;
    private long tail;

    public StoredQueue(StorePath path) {
        this.path = path;
        List<Long> stored = path.numbers();
        if (!stored.isEmpty()) {
            head = stored.get(0);
            tail = stored.get(stored.size() - 1) + 1;
        }
    }

    public boolean isEmpty() {
        return head == tail;
    }

    public long size() {
        return tail - head;
    }

    public void addLast(byte[] value) {
        path.at(tail++).put(value);
    }

    public void addFirst(byte[] value) {
        path.at(--head).put(value);
    }

    public byte[] first() {
        return path.at(head).get();
    }

    public void removeFirst() {
        path.at(head++).remove();
    }
}
