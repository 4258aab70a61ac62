package faircast.fairness.windows;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.AuditStore;

/**
 * How far a panel's audit has come.
 *
 * @param step the newest step that it has passed
 * @param passed how many steps it has passed
 * @param reported the last step of its newest report
 * @param every the length of the panes that it has stored
 * @param heardAt when the newest scores were sent, by the wall clock
 */
record Position(long step, long passed, long reported, int every, long heardAt) {
    private static final String KEY = "position";
    private static final int FORMAT = 1;

    static Position load(AuditStore store) {
        return store.get(KEY)
                .map(bytes -> new StateReader("the audit's position", bytes, FORMAT))
                .map(in -> new Position(in.readLong(), in.readLong(), in.readLong(), in.readInt(), in.readLong()))
                .orElse(new Position(ShardWatermarks.NEVER, 0, ShardWatermarks.NEVER, 0, ShardWatermarks.NEVER));
    }

    void save(AuditStore store) {
        StateWriter out = new StateWriter(FORMAT);
        out.writeLong(step);
        out.writeLong(passed);
        out.writeLong(reported);
        out.writeInt(every);
        out.writeLong(heardAt);
        store.put(KEY, out.toBytes());
    }

    Position passing(long next) {
        return new Position(next, passed + 1, reported, every, heardAt);
    }

    Position reporting(long lastStep) {
        return new Position(step, passed, lastStep, every, heardAt);
    }

    Position withEvery(int length) {
        return new Position(step, passed, reported, length, heardAt);
    }

    Position hearingAt(long time) {
        return new Position(step, passed, reported, every, Math.max(heardAt, time));
    }
}
