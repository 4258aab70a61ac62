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
 * @param lastScoresAt when the newest scores were sent, by the wall clock
 */
record AuditProgress(long step, long passed, long reported, int every, long lastScoresAt) {
    private static final String KEY = "position";
    private static final int FORMAT = 1;

    static AuditProgress load(AuditStore store) {
        return store.get(KEY)
                .map(bytes -> new StateReader("the audit's position", bytes, FORMAT))
                .map(in -> new AuditProgress(in.readLong(), in.readLong(), in.readLong(), in.readInt(), in.readLong()))
                .orElse(new AuditProgress(ShardWatermarks.NEVER, 0, ShardWatermarks.NEVER, 0, ShardWatermarks.NEVER));
    }

    void save(AuditStore store) {
        StateWriter out = new StateWriter(FORMAT);
        out.writeLong(step);
        out.writeLong(passed);
        out.writeLong(reported);
        out.writeInt(every);
        out.writeLong(lastScoresAt);
        store.put(KEY, out.toBytes());
    }

    AuditProgress withPassed(long next) {
        return new AuditProgress(next, passed + 1, reported, every, lastScoresAt);
    }

    AuditProgress withReported(long lastStep) {
        return new AuditProgress(step, passed, lastStep, every, lastScoresAt);
    }

    AuditProgress withEvery(int length) {
        return new AuditProgress(step, passed, reported, length, lastScoresAt);
    }

    AuditProgress withScoresAt(long time) {
        return new AuditProgress(step, passed, reported, every, Math.max(lastScoresAt, time));
    }
}
