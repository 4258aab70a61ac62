package faircast.fairness.alerts;

/**
 * The evidence that a group's series differ from others by more than a draw at random would. Each figure is as
 * {@link Sample#evidenceAbove} gives it.
 */
record Contrast(double loss, double bias, double coverage) {
    /** What holds in both comparisons: the weaker evidence, or none where they point different ways. */
    Contrast and(Contrast other) {
        return new Contrast(weaker(loss, other.loss), weaker(bias, other.bias), weaker(coverage, other.coverage));
    }

    private static double weaker(double one, double other) {
        return one * other > 0 ? Math.copySign(Math.min(Math.abs(one), Math.abs(other)), one) : 0;
    }
}
