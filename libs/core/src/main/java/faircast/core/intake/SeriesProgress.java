package faircast.core.intake;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/** What the closing rule knows of one series. */
final class SeriesProgress {
    static final long NEVER = Long.MIN_VALUE;
    static final int NO_SOURCE = -1;

    private static final int FORMAT = 2;

    final String id;

    /** The newest closed step that it has a reading of. */
    long seen = NEVER;

    /**
     * The step of the reading that arrived last, and not the greatest, so that the next reading undoes a wrong time.
     */
    long position = NEVER;

    /** Whether that reading left its step unfinished, as one that is finer than the step can. Format 1 lacks it. */
    boolean isMidStep;

    /** The greatest step that it has a reading of. The series is forgotten when this step leaves the kept history. */
    long newest = NEVER;

    /** The input partition that it last came on. */
    int source = NO_SOURCE;

    /**
     * Whether it is waited for while the shard is new: it was declared or has sent a reading, and has not been outrun.
     */
    boolean expected = true;

    // The rest is not stored: it is rebuilt from the open steps' readings, or starts again after a restart.
    Arrival lastArrival;

    /** Equals the oldest open step once the series has a reading of it. */
    long begun = NEVER;

    /** Equals the oldest open step once the series has a reading in its last slot. */
    long finished = NEVER;

    /** The slot and the time of the reading that arrived last. */
    long lastSlot = NEVER;

    long lastTime;

    boolean unsaved;

    SeriesProgress(String id, Arrival lastArrival) {
        this.id = id;
        this.lastArrival = lastArrival;
    }

    byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeLong(seen);
        out.writeLong(position);
        out.writeLong(newest);
        out.writeInt(source);
        out.writeBoolean(expected);
        out.writeBoolean(isMidStep);
        return out.toBytes();
    }

    void restore(byte[] bytes) {
        StateReader in = new StateReader("the progress of series " + id, bytes, FORMAT);
        seen = in.readLong();
        position = in.readLong();
        newest = in.readLong();
        source = in.readInt();
        expected = in.readBoolean();
        isMidStep = in.version() > 1 && in.readBoolean();
    }
}
