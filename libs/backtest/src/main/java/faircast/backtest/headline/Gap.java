package faircast.backtest.headline;

import faircast.backtest.headline.Spell.Side;
import faircast.fairness.report.Estimate;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.Report;

/** One group beside its reference, in one report. A figure that is absent passes no test. */
record Gap(Report report, GroupFigures group) {
    double aer() {
        return group.aer().value().orNaN();
    }

    /** Whether one side's loss is over {@code bound} times the other's. */
    boolean exceeds(Side side, double bound) {
        return group.judged() && aer() > 0 && side.facing(aer()) > bound;
    }

    /** The same, for the whole of the 95% confidence interval. */
    boolean clearlyExceeds(Side side, double bound) {
        return exceeds(side, bound) && least(side, group.aer()) > bound;
    }

    /**
     * Whether a gap is left once the interval is widened to hold for so many comparisons at once. Up to a million of
     * them, {@code sqrt(1 + ln(comparisons) / 2)} is within 3% of Bonferroni's widening, and never under it.
     */
    boolean standsOut(Side side, double comparisons) {
        double gap = Math.log(side.facing(aer()));
        double margin = gap - Math.log(least(side, group.aer()));
        return gap > margin * Math.sqrt(1 + Math.log(comparisons) / 2);
    }

    /** The least that the model can have multiplied this side's share of the gap by. */
    double leastModelPart(Side side) {
        return least(side, group.modelPart());
    }

    private static double least(Side side, Estimate ratio) {
        return side.facing((side == Side.GROUP ? ratio.low() : ratio.high()).orNaN());
    }
}
