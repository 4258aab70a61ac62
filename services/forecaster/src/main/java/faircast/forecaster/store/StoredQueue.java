package faircast.forecaster.store;

import java.util.List;

/** Values that wait their turn in the store, first in and first out. */
public final class StoredQueue {
    private final StorePath shelf;
    private long head;
    private long tail;

    public StoredQueue(StorePath shelf) {
        this.shelf = shelf;
        List<Long> stored = shelf.numbers();
        if (!stored.isEmpty()) {
            head = stored.get(0);
            tail = stored.get(stored.size() - 1) + 1;
        }
    }

    public boolean isEmpty() {
        return head == tail;
    }

    public void addLast(byte[] value) {
        shelf.at(tail++).put(value);
    }

    public void addFirst(byte[] value) {
        shelf.at(--head).put(value);
    }

    public byte[] first() {
        return shelf.at(head).get();
    }

    public void removeFirst() {
        shelf.at(head++).remove();
    }
}
