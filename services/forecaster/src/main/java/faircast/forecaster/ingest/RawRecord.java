package faircast.forecaster.ingest;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * An input record's own bytes, which go with it for as long as it may still be rejected. A header that named its schema
 * has become the value's prefix.
 */
public record RawRecord(byte @Nullable [] key, byte @Nullable [] value) {
    private static final int FORMAT = 1;

    byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        save(out);
        return out.toBytes();
    }

    static RawRecord fromBytes(byte[] bytes) {
        return restore(new StateReader("a waiting record", bytes, FORMAT));
    }

    void save(StateWriter out) {
        write(key, out);
        write(value, out);
    }

    static RawRecord restore(StateReader in) {
        return new RawRecord(in.readBoolean() ? in.readBytes() : null, in.readBoolean() ? in.readBytes() : null);
    }

    private static void write(byte @Nullable [] bytes, StateWriter out) {
        out.writeBoolean(bytes != null);
        if (bytes != null) {
            out.writeBytes(bytes);
        }
    }
}
