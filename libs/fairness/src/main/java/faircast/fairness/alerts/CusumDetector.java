package faircast.fairness.alerts;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * Follows one figure from report to report.
 *
 * <p>It sums the figure's excess over its tolerance, as in Page's CUSUM, and fires when the sum is enough. Windows
 * overlap, so each report counts for its share of a window length, and the case must span two windows that share no
 * step. It resolves when the figure has been well within tolerance for as long, so one that hovers at the tolerance
 * does not flap.
 */
final class CusumDetector {
    /** The newest steps have not yet been in all their windows, and are owed about this much of a window length. */
    private static final double NEWEST_CREDIT = 0.4;

    private final Baseline baseline = new Baseline();
    private int side;
    private double sum;
    private int age;
    private int recoveredReports;
    private int missedReports;
    private boolean firing;

    /** What one report did to a watch. */
    enum Change {
        NONE,
        FIRED,
        RESOLVED
    }

    Baseline baseline() {
        return baseline;
    }

    boolean isFiring() {
        return firing;
    }

    /** How many reports in a row have lacked the figure. */
    int missedReports() {
        return missedReports;
    }

    Change update(ToleranceExcess excess, int reportsPerWindow) {
        missedReports = 0;
        if (firing) {
            recoveredReports = excess.isWellWithin(side) ? recoveredReports + 1 : 0;
            return resolveIfRecovered(reportsPerWindow);
        }
        if (sum + excess.weight(side) / reportsPerWindow <= 0 || sum == 0) {
            side = excess.over() > excess.under() ? 1 : -1;
            sum = 0;
            age = 0;
        }
        sum = Math.max(0, sum + excess.weight(side) / reportsPerWindow);
        age++;
        firing = age > reportsPerWindow
                && excess.weight(side) > 0
                && sum + NEWEST_CREDIT * excess.weight(side) >= excess.cusum().threshold();
        return firing ? Change.FIRED : Change.NONE;
    }

    /** Takes a report that lacks the figure. */
    Change updateMissing(int reportsPerWindow) {
        missedReports++;
        if (firing) {
            recoveredReports++;
            return resolveIfRecovered(reportsPerWindow);
        }
        sum = 0;
        return Change.NONE;
    }

    private Change resolveIfRecovered(int reportsPerWindow) {
        if (recoveredReports <= reportsPerWindow) {
            return Change.NONE;
        }
        firing = false;
        sum = 0;
        recoveredReports = 0;
        return Change.RESOLVED;
    }

    void save(StateWriter out) {
        baseline.save(out);
        out.writeInt(side);
        out.writeDouble(sum);
        out.writeInt(age);
        out.writeInt(recoveredReports);
        out.writeInt(missedReports);
        out.writeBoolean(firing);
    }

    static CusumDetector restore(StateReader in) {
        CusumDetector detector = new CusumDetector();
        detector.baseline.restore(in);
        detector.side = in.readInt();
        detector.sum = in.readDouble();
        detector.age = in.readInt();
        detector.recoveredReports = in.readInt();
        detector.missedReports = in.readInt();
        detector.firing = in.readBoolean();
        return detector;
    }
}
