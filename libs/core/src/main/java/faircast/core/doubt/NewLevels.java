package faircast.core.doubt;

import faircast.core.history.History;
import faircast.core.model.Quantiles;
import faircast.core.screening.Finding;

/**
 * Holds a forecast at a new level that the readings have borne out, until the models have caught up. They missed its
 * first reading, and some of them lean on the old level for a while yet.
 *
 * <p>The level is the least extreme reading since the change, less as much of it as the shard's earlier changes of that
 * kind lost by each horizon. A median that falls short of it is moved there, with its quantiles.
 */
final class NewLevels {
    private static final int MAX_STEPS = 7;

    private NewLevels() {}

    static void hold(History history, Persistence persistence, Quantiles quantiles) {
        // A trailing mean gets the first reading back, and has no sudden change.
        int oldest = history.panel().values().smooth() > 1 ? history.length() : history.length() - MAX_STEPS;
        for (int index = Math.max(0, oldest); index < history.length(); index++) {
            for (Finding finding : history.findingsAt(history.stepAt(index))) {
                if (finding.status() == Finding.Status.BORNE_OUT && finding.kind() != Finding.Kind.STUCK) {
                    double level = nearestSince(history, index, finding);
                    if (finding.isBorneOutBy(level)) {
                        hold(history, finding, level, persistence.sharesOf(finding), quantiles);
                    }
                }
            }
        }
    }

    /** Of the readings from an index on, the one that is least far to the finding's side. */
    private static double nearestSince(History history, int from, Finding finding) {
        int series = history.positionOf(finding.series());
        double side = Math.signum(finding.value() - finding.usual());
        double nearest = Double.POSITIVE_INFINITY;
        for (int index = from; index < history.length(); index++) {
            double value = side * history.valuesAt(index)[series];
            nearest = value < nearest ? value : nearest;
        }
        return side * nearest;
    }

    private static void hold(History history, Finding finding, double level, double[] lasting, Quantiles quantiles) {
        int series = history.positionOf(finding.series());
        for (int horizon = 1; horizon <= quantiles.horizon(); horizon++) {
            double median =
                    quantiles.get(horizon, series, history.panel().levels().median());
            double held = finding.usual() + lasting[horizon - 1] * (level - finding.usual());
            if ((held - median) * (level - finding.usual()) > 0) {
                for (int at = 0; at < quantiles.levelCount(); at++) {
                    quantiles.set(
                            horizon,
                            series,
                            at,
                            Doubts.moved(quantiles.get(horizon, series, at), held - median, median));
                }
            }
        }
    }
}
