package faircast.fairness.slices;

/**
 * One measure's sums over some series.
 *
 * @param score of their normal scores, which are higher for those that are served worse
 */
record SliceSums(double count, double score, double numerator, double denominator) {
    static final SliceSums ZERO = new SliceSums(0, 0, 0, 0);

    SliceSums plus(SliceSums other) {
        return new SliceSums(
                count + other.count, score + other.score, numerator + other.numerator, denominator + other.denominator);
    }

    SliceSums minus(SliceSums other) {
        return new SliceSums(
                count - other.count, score - other.score, numerator - other.numerator, denominator - other.denominator);
    }

    /** The skill, coverage or bias. */
    double figure() {
        return numerator / denominator;
    }

    /** The score in standard errors, were these series drawn at random from all. */
    double z(SliceSums all) {
        return score / Math.sqrt(count * (all.count - count) / (all.count - 1));
    }
}
