package faircast.core.numeric;

/** Comparisons without a branch. Which side of a quantile an outcome falls on is chance, so a branch would be mispredicted. */
public final class Signs {
    private Signs() {}

    /** 1 if the first number is below the second, and 0 if it is not. It may be either for -0 and 0, or for NaN. */
    public static int isBelow(float value, float other) {
        return Float.floatToRawIntBits(value - other) >>> 31;
    }
}
