package faircast.models.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;

/**
 * Arithmetic with plain numbers. DJL's own methods that take a {@code Number} let go of its memory at once, so a garbage
 * collection before the backward pass leaves libtorch reading freed bytes. These keep it for as long as the array.
 */
public final class Scalars {
    private Scalars() {}

    /** A scalar that is freed with the array. */
    public static NDArray constantLike(NDArray array, double value) {
        return array.getManager().full(new Shape(), (float) value);
    }

    public static NDArray times(NDArray array, double factor) {
        return array.mul(constantLike(array, factor));
    }

    public static NDArray plus(NDArray array, double term) {
        return array.add(constantLike(array, term));
    }
}
