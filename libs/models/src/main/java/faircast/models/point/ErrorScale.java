package faircast.models.point;

/**
 * Each series' expected absolute error at one horizon, as a straight line in some measure of the forecast's size.
 *
 * <pre>
 * error = constant + slope * size
 * </pre>
 */
record ErrorScale(double[] constants, double[] slopes) {
    /** Errors that are in proportion to the size. */
    static ErrorScale proportional(double[] errors) {
        return new ErrorScale(new double[errors.length], errors);
    }
}
