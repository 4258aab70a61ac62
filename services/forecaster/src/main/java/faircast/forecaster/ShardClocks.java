package faircast.forecaster;

import faircast.core.intake.Clocks;

/** A shard's view of the clocks, read once for each piece of work. */
final class ShardClocks implements Clocks {
    private final TaskContext station;
    private long wall;
    private long listening;
    private long sharedListening;

    ShardClocks(TaskContext station) {
        this.station = station;
        passOver();
    }

    /** Moves to the present. */
    void advance() {
        long before = sharedListening;
        passOver();
        listening += sharedListening - before;
    }

    /** Moves to the present without counting any silence, because the shard has had unread input. */
    void passOver() {
        wall = station.wallMillis().getAsLong();
        sharedListening = station.shared().listening().millis();
    }

    @Override
    public long wallMillis() {
        return wall;
    }

    @Override
    public long listeningMillis() {
        return listening;
    }
}
