package faircast.models.samples;

/**
 * A series that another may draw on.
 *
 * @param leadCorrelation the correlation of its recent change with the other's next change
 * @param concurrentCorrelation the correlation of their changes over the same steps
 */
public record Link(String neighbour, boolean declared, double leadCorrelation, double concurrentCorrelation) {
    /** How many numbers {@link #describe} writes. */
    public static final int FEATURES = 4;

    void describe(float[] into, int at) {
        into[at] = declared ? 1 : 0;
        into[at + 1] = (float) (4 * leadCorrelation);
        into[at + 2] = (float) Math.abs(4 * leadCorrelation);
        into[at + 3] = (float) (2 * concurrentCorrelation);
    }
}
