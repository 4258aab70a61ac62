package faircast.kafka.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.io.BinaryData;

/** Avro's binary encoding, written by hand for the busy topics, into an array that can be used again for each record. */
public final class AvroBody {
    private static final int MAX_VARINT = 10;
    private static final VarHandle FLOATS =
            MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes;
    private int length;

    /** Starts a record of a codec's schema, whose fields are to follow in that schema's order. */
    public AvroBody(AvroCodec<?> codec, int expectedBytes) {
        this.bytes = new byte[expectedBytes];
        raw(codec.header());
    }

    int length() {
        return length;
    }

    /** Drops all that was written after the first so many bytes. */
    void truncate(int kept) {
        length = kept;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, length);
    }

    /** An int, a long, or the branch of a union. */
    public void number(long value) {
        reserve(MAX_VARINT);
        length += BinaryData.encodeLong(value, bytes, length);
    }

    public void flag(boolean value) {
        reserve(1);
        bytes[length++] = (byte) (value ? 1 : 0);
    }

    public void real(double value) {
        reserve(Double.BYTES);
        length += BinaryData.encodeDouble(value, bytes, length);
    }

    public void real(float value) {
        reserve(Float.BYTES);
        FLOATS.set(bytes, length, value);
        length += Float.BYTES;
    }

    public void text(String value) {
        bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public void bytes(byte[] value) {
        number(value.length);
        raw(value);
    }

    private void raw(byte[] value) {
        reserve(value.length);
        System.arraycopy(value, 0, bytes, length, value.length);
        length += value.length;
    }

    /** Floats end to end, with no count. */
    public void raw(float[] values, int from, int count) {
        reserve(count * Float.BYTES);
        for (int i = 0; i < count; i++) {
            FLOATS.set(bytes, length + i * Float.BYTES, values[from + i]);
        }
        length += count * Float.BYTES;
    }

    /** A whole array. */
    public void floats(float[] values, int from, int count) {
        startArray(count);
        raw(values, from, count);
        endArray();
    }

    /** A whole array. */
    public void doubles(double[] values) {
        startArray(values.length);
        for (double value : values) {
            real(value);
        }
        endArray();
    }

    /** A whole array. */
    public <T> void array(List<T> items, Consumer<T> write) {
        startArray(items.size());
        items.forEach(write);
        endArray();
    }

    public void startArray(int count) {
        if (count > 0) {
            number(count);
        }
    }

    public void endArray() {
        reserve(1);
        bytes[length++] = 0;
    }

    private void reserve(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + more));
        }
    }
}
