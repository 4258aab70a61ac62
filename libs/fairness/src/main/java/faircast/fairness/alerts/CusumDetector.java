package faircast.fairness.alerts;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * A CUSUM (Page's cumulative sum) detector for one figure, updated with each report.
 *
 * <p>It sums the figure's excess over its tolerance, and fires when the sum reaches a threshold. Windows overlap, so
 * each report adds only {@code 1 / reportsPerWindow} of its excess, and the sum must cover two non-overlapping windows.
 * It resolves when the figure has been well within tolerance for as long, so one that hovers at the tolerance does not
 * flap.
 */
final class CusumDetector {
    /**
     * The newest steps have not yet appeared in all the windows that will hold them, so the sum lags. This share of the
     * newest excess is added to make up for that.
     */
    private static final double NEWEST_CREDIT = 0.4;

    private final Baseline baseline = new Baseline();
    private final ReportNoise noise = new ReportNoise();

    /** The bound that the sum is for: 1 for the upper, -1 for the lower. */
    private int side;

    private double sum;
    private int summedReports;
    private int recoveredReports;
    private int missedReports;
    private boolean firing;

    /** The newest report's tolerance, and the least that would have held its figure on this side. NaN if not known. */
    private double tolerance = Double.NaN;

    private double toleranceNeeded = Double.NaN;

    /** What one report did to the detector. */
    enum Change {
        NONE,
        FIRED,
        RESOLVED
    }

    Baseline baseline() {
        return baseline;
    }

    ReportNoise noise() {
        return noise;
    }

    boolean isFiring() {
        return firing;
    }

    /** How many reports in a row have lacked the figure. */
    int missedReports() {
        return missedReports;
    }

    Change update(ToleranceExcess excess, int reportsPerWindow) {
        Change change = add(excess, reportsPerWindow);
        tolerance = excess.tolerance();
        toleranceNeeded = tolerance + excess.beyond(side);
        return change;
    }

    /** Resolves at once if the tolerance has been raised, and the newest figure is within it. */
    Change followTolerance(double now) {
        return firing && now > tolerance && toleranceNeeded <= now ? resolve() : Change.NONE;
    }

    private Change add(ToleranceExcess excess, int reportsPerWindow) {
        missedReports = 0;
        if (firing) {
            recoveredReports = excess.isWellWithin(side) ? recoveredReports + 1 : 0;
            return resolveIfRecovered(reportsPerWindow);
        }
        if (sum + excess.weight(side) / reportsPerWindow <= 0 || sum == 0) {
            side = excess.over() > excess.under() ? 1 : -1;
            sum = 0;
            summedReports = 0;
        }
        sum = Math.max(0, sum + excess.weight(side) / reportsPerWindow);
        summedReports++;
        firing = summedReports > reportsPerWindow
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
        return recoveredReports <= reportsPerWindow ? Change.NONE : resolve();
    }

    private Change resolve() {
        firing = false;
        sum = 0;
        recoveredReports = 0;
        return Change.RESOLVED;
    }

    void save(StateWriter out) {
        baseline.save(out);
        out.writeInt(side);
        out.writeDouble(sum);
        out.writeInt(summedReports);
        out.writeInt(recoveredReports);
        out.writeInt(missedReports);
        out.writeBoolean(firing);
        out.writeDouble(tolerance);
        out.writeDouble(toleranceNeeded);
        noise.save(out);
    }

    static CusumDetector restore(StateReader in) {
        CusumDetector detector = new CusumDetector();
        detector.baseline.restore(in);
        detector.side = in.readInt();
        detector.sum = in.readDouble();
        detector.summedReports = in.readInt();
        detector.recoveredReports = in.readInt();
        detector.missedReports = in.readInt();
        detector.firing = in.readBoolean();
        if (in.version() > 1) {
            detector.tolerance = in.readDouble();
            detector.toleranceNeeded = in.readDouble();
        }
        if (in.version() > 2) {
            detector.noise.restore(in);
        }
        return detector;
    }
}
