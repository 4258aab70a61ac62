package faircast.core.doubt;

import faircast.core.history.History;
import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.screening.Finding;

/**
 * Makes a forecast cover both readings of a doubtful value: that it is wrong, and that it is the series' new level.
 *
 * <p>The forecast becomes a mixture of the two. As they are far apart, that moves the quantiles whose tail is smaller
 * than the {@linkplain Persistence chance that it is real} over to the new level, and leaves the rest. At the next step
 * the interval always holds both.
 */
public final class Doubts {
    private Doubts() {}

    /**
     * Changes the quantiles of the series whose newest reading is an open finding or is stuck, or that have a
     * {@linkplain NewLevels new level}.
     */
    public static void cover(History history, Quantiles quantiles) {
        Persistence persistence = new Persistence(history);
        NewLevels.hold(history, persistence, quantiles);
        for (Finding finding : history.findingsAt(history.origin())) {
            if (finding.step() == history.origin() && (finding.isOpen() || finding.kind() == Finding.Kind.STUCK)) {
                double[] chances = persistence.sharesOf(finding);
                for (int horizon = 1; horizon <= quantiles.horizon(); horizon++) {
                    cover(history, finding, horizon, chances[horizon - 1], quantiles);
                }
            }
        }
    }

    private static void cover(History history, Finding finding, int horizon, double chance, Quantiles quantiles) {
        Levels levels = history.panel().levels();
        int series = history.positionOf(finding.series());
        int smooth = history.panel().values().smooth();
        // A trailing mean reaches a new level by degrees.
        double change = (finding.value() - finding.usual()) * Math.min(horizon, smooth) / smooth;
        boolean isUp = change > 0;
        for (int rank = 0; rank < levels.count(); rank++) {
            int level = isUp ? levels.count() - 1 - rank : rank;
            double tail = isUp ? 1 - levels.at(level) : levels.at(level);
            boolean isNearEnd = rank == 0 && level != levels.median();
            boolean isFarEnd = rank == levels.count() - 1 && level != levels.median();
            if ((tail < chance && !isFarEnd) || (isNearEnd && horizon == 1)) {
                double quantile = quantiles.get(horizon, series, level);
                double moved = moved(quantile, change, finding.usual());
                if (isNearEnd && horizon == 1 && smooth == 1) {
                    moved = isUp ? Math.max(moved, finding.value()) : Math.min(moved, finding.value());
                }
                quantiles.set(horizon, series, level, moved);
            }
        }
    }

    /** A fall toward 0 takes the spread down with it. */
    static double moved(double quantile, double change, double from) {
        boolean isTowardZero = change < 0 && from + change >= 0 && quantile > 0;
        return isTowardZero ? quantile * (1 + change / from) : quantile + change;
    }
}
