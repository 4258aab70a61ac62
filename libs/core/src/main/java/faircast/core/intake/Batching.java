package faircast.core.intake;

/** Times a batch of changes, which is due once they pause or the first has waited long enough. */
final class Batching {
    private static final long PAUSE_MILLIS = 1_000;
    private static final long MAX_WAIT_MILLIS = 5_000;

    private final Clocks clocks;
    private int count;
    private long firstMillis;
    private long lastMillis;

    Batching(Clocks clocks) {
        this.clocks = clocks;
    }

    void add() {
        lastMillis = clocks.wallMillis();
        firstMillis = count == 0 ? lastMillis : firstMillis;
        count++;
    }

    int count() {
        return count;
    }

    boolean isDue() {
        long now = clocks.wallMillis();
        return count > 0 && (now - lastMillis >= PAUSE_MILLIS || now - firstMillis >= MAX_WAIT_MILLIS);
    }

    void clear() {
        count = 0;
    }
}
