package faircast.core.ensemble;

/**
 * What a later stage adds to the combined forecasts. The weights learn from what that leaves, or they would turn to a
 * noisier member to mend a bias that has been mended.
 */
@FunctionalInterface
public interface LaterShift {
    /**
     * The outcomes, by series, less the shift of one band of horizons.
     *
     * @param combined that band's forecasts, {@code [series * levelCount + level]}
     */
    double[] takenFrom(double[] outcomes, int band, float[] combined);
}
