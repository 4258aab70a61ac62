package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Floats that Java writes and libtorch reads, through one direct buffer that is used again and again. DJL would
 * allocate a new one for each copy, and those pile up until a garbage collection happens to free them.
 */
public final class Tensor {
    /**
     * The matrix kernels choose their code path, and so their rounding, by alignment. Fixing it makes results repeat.
     */
    private static final int ALIGNMENT = 64;

    private final Shape shape;
    private final float[] values;
    private final ByteBuffer buffer;

    public Tensor(long... shape) {
        this.shape = new Shape(shape);
        this.values = new float[Math.toIntExact(this.shape.size())];
        int bytes = Math.multiplyExact(values.length, Float.BYTES);
        this.buffer = ByteBuffer.allocateDirect(bytes + 2 * ALIGNMENT)
                .alignedSlice(ALIGNMENT)
                .slice(0, bytes)
                .order(ByteOrder.nativeOrder());
    }

    /** The array itself, in row-major order. */
    public float[] values() {
        return values;
    }

    /** Keeps a native array's values beyond its pass. The sizes must be equal. */
    public void copy(NDArray array) {
        array.toByteBuffer(true).asFloatBuffer().get(values);
    }

    /** The values as they now are. The result holds until this method is next called. */
    public NDArray on(NDManager manager) {
        buffer.rewind().asFloatBuffer().put(values);
        return manager.create(buffer, shape, DataType.FLOAT32);
    }
}
