package faircast.core.screening;

import static faircast.core.screening.Precedent.root;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The test for a reading that comes out of the blue.
 *
 * <pre>
 * excess = (root(value) - root(edge)) / jump
 * </pre>
 *
 * <p>The edge is the furthest of the series' range, its previous reading and its readings in the same season. The jump
 * is a large ordinary one; or the last, or the move over the last seven readings, if that went the same way. So the
 * second reading of a new level is no outlier, and nor is a leap in an outbreak that has been growing. Roots would
 * magnify a move through 0, so a negative value is measured without them.
 */
final class Outliers {
    /** Less catches more backlogs in daily counts, and costs more in weekly ones, whose leaps are mostly real. */
    static final double MIN_EXCESS = 4;

    /** Of the sudden moves in road, sales and health data that were smaller than this, six in seven were real. */
    private static final double MIN_FACTOR = 1.7;

    /** A count that stays above this comes to 0 by chance less than once in 8,000 steps. */
    static final double FAR_FROM_ZERO = 9;

    /** The share of its lowest usual reading under which a series has collapsed. */
    private static final double COLLAPSE = 0.2;

    private static final int MAX_RARE_JUMPS = 2 * (Precedent.MAX_TRIMMED + 1);

    private Outliers() {}

    /**
     * A cheap look at the newest readings, which clears nearly all values without the whole window being sorted.
     *
     * @return false if the value is surely within this many jumps of the edge
     */
    static boolean mayExceed(SeriesPast past, double jumps) {
        int earlier = past.rowBefore(past.row());
        if (earlier < 0) {
            return false;
        }
        double value = past.value();
        double later = root(past.valueAt(earlier));
        double move = root(value) - later;
        if (!(Math.abs(move) > jumps * Precedent.MIN_JUMP * Math.abs(later))) {
            return false;
        }
        boolean mayBeCollapse = value < COLLAPSE * past.valueAt(earlier);
        int asFar = 0;
        int asSudden = 0;
        int asSuddenInSeason = past.window().hasSeason() ? 0 : MAX_RARE_JUMPS + 1;
        // A total's earlier readings are all lower, and do not excuse a fall.
        boolean mayBeTotal = move < 0;
        for (earlier = past.rowBefore(earlier); earlier >= 0; earlier = past.rowBefore(earlier)) {
            double reading = past.valueAt(earlier);
            mayBeTotal &= root(reading) <= later;
            asFar += (reading - value) * move >= 0 ? 1 : 0;
            asSudden += jumps * Math.abs(root(reading) - later) >= Math.abs(move) ? 1 : 0;
            asSuddenInSeason += jumps * past.seasonalJumpAt(earlier) >= Math.abs(move) ? 1 : 0;
            later = root(reading);
            boolean isInRange = asFar > Precedent.MAX_TRIMMED && !mayBeTotal;
            if (isInRange || (!mayBeCollapse && Math.min(asSudden, asSuddenInSeason) > MAX_RARE_JUMPS)) {
                return false;
            }
        }
        return true;
    }

    static boolean isOutlier(double value, Precedent precedent, Season season) {
        return isCollapse(value, precedent, season)
                || (Math.abs(excess(value, precedent, season)) > MIN_EXCESS && isGross(value, precedent, season));
    }

    private static boolean isGross(double value, Precedent precedent, Season season) {
        double edge = edge(value, precedent, season);
        return precedent.neverFalls()
                || Math.min(value, edge) <= 0
                || Math.max(value, edge) > MIN_FACTOR * Math.min(value, edge);
    }

    /** Negative below the range, and 0 within it. */
    static double excess(double value, Precedent precedent, Season season) {
        if (precedent.count() < Precedent.MIN_READINGS) {
            return 0;
        }
        double previous = precedent.back(0);
        double side = Math.signum(value - previous);
        boolean isSigned = value < 0 || precedent.low() < 0;
        DoubleUnaryOperator scale = isSigned ? DoubleUnaryOperator.identity() : Precedent::root;
        double beyond = side * (scale.applyAsDouble(value) - scale.applyAsDouble(edge(value, precedent, season)));
        double lastJump = side * (scale.applyAsDouble(previous) - scale.applyAsDouble(precedent.back(1)));
        double runUp =
                side * (scale.applyAsDouble(precedent.medianOfRun(0)) - scale.applyAsDouble(precedent.medianOfRun(1)));
        double jump =
                Math.max(Math.max(lastJump, runUp), precedent.jump(scale, (isSigned ? Season.NONE : season).jump()));
        return jump == 0 ? 0 : side * Math.max(0, beyond) / jump;
    }

    private static double edge(double value, Precedent precedent, Season season) {
        double previous = precedent.back(0);
        if (precedent.neverFalls()) {
            // A total may leap and stay there, and can never fall.
            return Math.max(value, previous);
        }
        DoubleSummaryStatistics known = DoubleStream.concat(
                        DoubleStream.of(precedent.low(), precedent.high(), previous),
                        DoubleStream.of(season.readings()))
                .summaryStatistics();
        return value > previous ? known.getMax() : known.getMin();
    }

    /** A feed that has failed gives 0 or next to it, which in a noisy series is only a few jumps away. */
    private static boolean isCollapse(double value, Precedent precedent, Season season) {
        if (value < 0 || precedent.count() < Precedent.MIN_READINGS) {
            return false;
        }
        double lowest = DoubleStream.concat(
                        DoubleStream.of(precedent.low(), precedent.back(0)), DoubleStream.of(season.readings()))
                .min()
                .orElseThrow();
        // A series that spans orders of magnitude has to fall by as many again.
        return root(lowest) - root(value) >= root(FAR_FROM_ZERO)
                && value < lowest * Math.min(COLLAPSE, lowest / precedent.high());
    }
}
