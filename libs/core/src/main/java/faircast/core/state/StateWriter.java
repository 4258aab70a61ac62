package faircast.core.state;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes a stored value: its format version, then fields in an order that {@link StateReader} repeats. */
public final class StateWriter {
    private static final int FIRST_BYTES = 128;

    private ByteBuffer buffer;

    public StateWriter(int formatVersion) {
        this(formatVersion, 0);
    }

    /** For a large value whose size is roughly known, which then need not be copied as it grows. */
    public StateWriter(int formatVersion, int expectedBytes) {
        buffer = ByteBuffer.allocate(FIRST_BYTES + expectedBytes).order(ByteOrder.LITTLE_ENDIAN);
        buffer.put((byte) formatVersion);
    }

    public void writeBoolean(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
    }

    public void writeInt(int value) {
        room(Integer.BYTES).putInt(value);
    }

    public void writeLong(long value) {
        room(Long.BYTES).putLong(value);
    }

    public void writeDouble(double value) {
        room(Double.BYTES).putDouble(value);
    }

    public void writeBytes(byte[] values) {
        writeInt(values.length);
        room(values.length).put(values);
    }

    public void writeText(String text) {
        writeBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public void writeTexts(List<String> texts) {
        writeInt(texts.size());
        texts.forEach(this::writeText);
    }

    public void writeInts(int[] values) {
        reserve(values.length, Integer.BYTES).asIntBuffer().put(values);
    }

    public void writeFloats(float[] values) {
        reserve(values.length, Float.BYTES).asFloatBuffer().put(values);
    }

    public void writeDoubles(double[] values) {
        reserve(values.length, Double.BYTES).asDoubleBuffer().put(values);
    }

    /** How many bytes have been written, the version's among them. */
    public int size() {
        return buffer.position();
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    /** Writes an array's length, and returns the place for its elements. */
    private ByteBuffer reserve(int count, int width) {
        writeInt(count);
        int length = Math.multiplyExact(count, width);
        ByteBuffer place = room(length).slice().order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + length);
        return place;
    }

    private ByteBuffer room(int length) {
        if (buffer.remaining() < length) {
            int capacity = Math.max(buffer.capacity() / 2 * 3, Math.addExact(buffer.position(), length));
            buffer =
                    ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
        return buffer;
    }
}
