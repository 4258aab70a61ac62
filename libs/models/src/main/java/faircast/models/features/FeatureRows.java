package faircast.models.features;

import java.util.Arrays;
import java.util.List;

/** Writes rows of features into the caller's array, which is {@code [row, column]}. Writing allocates nothing. */
public final class FeatureRows<S> {
    /** Features are scaled to about 1, so a value beyond this is an outlier. */
    private static final double MAX_MAGNITUDE = 12;

    private final List<Feature<S>> features;
    private final int[] widths;
    private final int width;
    private final float[] values;
    private final Feature.Output output;
    private int next;

    /** For a network, which needs every input to be a small number: NaN is stored as 0, and outliers are clipped. */
    public FeatureRows(FeatureLayout<S> layout, float[] values) {
        this(layout, values, true);
    }

    /** For a learner that takes the values as they are. */
    public static <S> FeatureRows<S> raw(FeatureLayout<S> layout, float[] values) {
        return new FeatureRows<>(layout, values, false);
    }

    private FeatureRows(FeatureLayout<S> layout, float[] values, boolean isClipped) {
        this.output = isClipped ? this::put : this::putRaw;
        this.features = layout.features();
        this.widths = features.stream().mapToInt(Feature::width).toArray();
        this.width = layout.width();
        this.values = values;
    }

    /** Limits a value to 12 either side of 0. NaN stays NaN. */
    static double clip(double value) {
        return value > MAX_MAGNITUDE ? MAX_MAGNITUDE : (value < -MAX_MAGNITUDE ? -MAX_MAGNITUDE : value);
    }

    /** Throws {@link IllegalStateException} if a feature's formula does not fill exactly its columns. */
    public void write(int row, S subject) {
        next = row * width;
        for (int index = 0; index < widths.length; index++) {
            Feature<S> feature = features.get(index);
            int from = next;
            feature.formula().write(subject, output);
            if (next - from != widths[index]) {
                throw new IllegalStateException("the feature \"" + feature.name() + "\" has a width of "
                        + feature.width() + ", and wrote " + (next - from) + " values");
            }
        }
    }

    public void clear(int row) {
        Arrays.fill(values, row * width, (row + 1) * width, 0);
    }

    private void putRaw(double value) {
        values[next++] = (float) value;
    }

    private void put(double value) {
        values[next++] = Double.isNaN(value) ? 0 : (float) clip(value);
    }
}
