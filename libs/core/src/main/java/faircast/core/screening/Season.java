package faircast.core.screening;

/**
 * What a series' season says of a step.
 *
 * @param readings those at the same time of earlier days, weeks or years
 * @param jump a large but ordinary difference between the roots of readings that are one season apart; infinite if the
 *     window holds too few
 */
record Season(double[] readings, double jump) {
    static final Season NONE = new Season(new double[0], Double.POSITIVE_INFINITY);
}
