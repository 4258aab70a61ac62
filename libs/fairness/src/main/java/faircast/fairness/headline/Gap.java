package faircast.fairness.headline;

import faircast.fairness.headline.Spell.Side;

/**
 * One judged group beside its reference, in one report. A figure that is absent is NaN, and passes no test.
 *
 * @param loss the group's own
 */
public record Gap(Pair pair, long firstStep, long lastStep, double loss, Ratio aer, double hardness, Ratio modelPart) {
    /** A group of one grouping, and its reference. */
    public record Pair(String grouping, String group, String reference) {}

    /** The group's figure over the reference's, with its 95% confidence interval. */
    public record Ratio(double value, double low, double high) {
        /** The least that one side's figure can be, over the other's. */
        double least(Side side) {
            return side.facing(side == Side.GROUP ? low : high);
        }
    }

    /** Whether one side's loss is over {@code bound} times the other's. */
    boolean exceeds(Side side, double bound) {
        return aer.value() > 0 && side.facing(aer.value()) > bound;
    }

    /** The same, for the whole of the confidence interval. */
    boolean clearlyExceeds(Side side, double bound) {
        return exceeds(side, bound) && aer.least(side) > bound;
    }

    /**
     * The same, and half the tolerance is left once the interval is widened to hold for so many comparisons at once.
     * That half is a margin for small groups, whose losses have heavier tails than the interval assumes.
     */
    boolean standsOut(Side side, double bound, double comparisons) {
        double gap = Math.log(side.facing(aer.value()));
        double margin = (gap - Math.log(aer.least(side))) * widening(comparisons);
        return clearlyExceeds(side, bound) && gap - margin > Math.log(bound) / 2;
    }

    /** Up to a million comparisons, this is within 3% of Bonferroni's. The pages use the same, for one report. */
    static double widening(double comparisons) {
        return Math.sqrt(1 + Math.log(Math.max(1, comparisons)) / 2);
    }
}
