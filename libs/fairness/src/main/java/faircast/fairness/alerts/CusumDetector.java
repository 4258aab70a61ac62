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
    private double evidence;
    private int age;
    private int calm;
    private int unread;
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
    int unread() {
        return unread;
    }

    Change read(ToleranceExcess standing, int reportsPerWindow) {
        unread = 0;
        if (firing) {
            calm = standing.isCalm(side) ? calm + 1 : 0;
            return resolveIfCalm(reportsPerWindow);
        }
        if (evidence + standing.weight(side) / reportsPerWindow <= 0 || evidence == 0) {
            side = standing.over() > standing.under() ? 1 : -1;
            evidence = 0;
            age = 0;
        }
        evidence = Math.max(0, evidence + standing.weight(side) / reportsPerWindow);
        age++;
        firing = age > reportsPerWindow
                && standing.weight(side) > 0
                && evidence + NEWEST_CREDIT * standing.weight(side)
                        >= standing.burden().needed();
        return firing ? Change.FIRED : Change.NONE;
    }

    /** Takes a report that lacks the figure. */
    Change miss(int reportsPerWindow) {
        unread++;
        if (firing) {
            calm++;
            return resolveIfCalm(reportsPerWindow);
        }
        evidence = 0;
        return Change.NONE;
    }

    private Change resolveIfCalm(int reportsPerWindow) {
        if (calm <= reportsPerWindow) {
            return Change.NONE;
        }
        firing = false;
        evidence = 0;
        calm = 0;
        return Change.RESOLVED;
    }

    void save(StateWriter out) {
        baseline.save(out);
        out.writeInt(side);
        out.writeDouble(evidence);
        out.writeInt(age);
        out.writeInt(calm);
        out.writeInt(unread);
        out.writeBoolean(firing);
    }

    static CusumDetector restore(StateReader in) {
        CusumDetector watch = new CusumDetector();
        watch.baseline.restore(in);
        watch.side = in.readInt();
        watch.evidence = in.readDouble();
        watch.age = in.readInt();
        watch.calm = in.readInt();
        watch.unread = in.readInt();
        watch.firing = in.readBoolean();
        return watch;
    }
}
