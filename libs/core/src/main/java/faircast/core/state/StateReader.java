package faircast.core.state;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads what {@link StateWriter} wrote. A value that is cut short, or from a newer release, is refused. */
public final class StateReader {
    private final String what;
    private final ByteBuffer buffer;
    private final int version;

    /**
     * Opens a stored value.
     *
     * @param what names the value in errors, as in "the engine's snapshot"
     * @param newestVersion the newest format that the caller knows
     * @throws NewerFormatException if the value's format is newer than that
     */
    public StateReader(String what, byte[] bytes, int newestVersion) {
        this.what = what;
        this.buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        this.version = Byte.toUnsignedInt(take(1).get());
        if (version > newestVersion) {
            throw new NewerFormatException(what + " has format " + version + ", and this release reads up to "
                    + newestVersion + "; it is damaged, or was written by a newer Faircast");
        }
    }

    private StateReader(StateReader other) {
        this.what = other.what;
        this.buffer = other.buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        this.version = other.version;
    }

    /** The format that the value was written in. */
    public int version() {
        return version;
    }

    /** A second reader at this place, with which to look ahead. Neither moves the other. */
    public StateReader fork() {
        return new StateReader(this);
    }

    /** Throws {@link UnreadableStateException} if some of the value has not been read. */
    public void requireEnd() {
        if (buffer.hasRemaining()) {
            throw new UnreadableStateException(what + " is damaged: " + buffer.remaining() + " bytes follow its end");
        }
    }

    public boolean readBoolean() {
        return take(1).get() != 0;
    }

    public int readInt() {
        return take(Integer.BYTES).getInt();
    }

    public long readLong() {
        return take(Long.BYTES).getLong();
    }

    public double readDouble() {
        return take(Double.BYTES).getDouble();
    }

    public byte[] readBytes() {
        ByteBuffer elements = array(1);
        byte[] values = new byte[elements.remaining()];
        elements.get(values);
        return values;
    }

    public String readText() {
        return new String(readBytes(), StandardCharsets.UTF_8);
    }

    public List<String> readTexts() {
        int count = readInt();
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            texts.add(readText());
        }
        return texts;
    }

    public int[] readInts() {
        ByteBuffer elements = array(Integer.BYTES);
        int[] values = new int[elements.remaining() / Integer.BYTES];
        elements.asIntBuffer().get(values);
        return values;
    }

    public float[] readFloats() {
        ByteBuffer elements = array(Float.BYTES);
        float[] values = new float[elements.remaining() / Float.BYTES];
        elements.asFloatBuffer().get(values);
        return values;
    }

    public double[] readDoubles() {
        ByteBuffer elements = array(Double.BYTES);
        double[] values = new double[elements.remaining() / Double.BYTES];
        elements.asDoubleBuffer().get(values);
        return values;
    }

    private ByteBuffer array(int width) {
        long length = (long) readInt() * width;
        ByteBuffer elements = take(length).slice(buffer.position(), (int) length);
        buffer.position(buffer.position() + (int) length);
        return elements.order(ByteOrder.LITTLE_ENDIAN);
    }

    private ByteBuffer take(long length) {
        if (length < 0 || length > buffer.remaining()) {
            throw new UnreadableStateException(what + " is damaged: it ends early, at byte " + buffer.limit());
        }
        return buffer;
    }
}
