package faircast.core.correction;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * How far one group's means are moved up from those of its quantiles, in widths.
 *
 * <p>It follows the part of the group's shortfall that the rest do not share. It stays between 0 and the group's whole
 * shortfall of late, so no group is made as wrong as the rest for the sake of parity.
 */
final class MeanShift {
    private static final double RATE = 0.5;
    private static final double MAX_WIDTHS = 0.5;

    /** In delays. */
    private static final double SPAN = 30;

    private double widths;
    private double shortfallSum;
    private double widthSum;

    double widths() {
        return widths;
    }

    /**
     * @param effect the group's own part of one step's shortfall, in widths; NaN if it had no outcome
     * @param unmovedShortfall the sum of its outcomes less their means before any group's shift
     * @param width the sum of its intervals' widths
     */
    void learn(double effect, double unmovedShortfall, double width, double delay) {
        if (!Double.isNaN(effect)) {
            double keep = 1 - 1 / (SPAN * delay);
            shortfallSum = keep * shortfallSum + unmovedShortfall;
            widthSum = keep * widthSum + width;
            double limit = GroupState.within(shortfallSum / widthSum, MAX_WIDTHS);
            // One wild value counts for no more than a width.
            double next = widths + RATE / delay * GroupState.within(effect, 1);
            widths = Math.max(Math.min(0, limit), Math.min(Math.max(0, limit), next));
        }
    }

    void save(StateWriter out) {
        out.writeDouble(widths);
        out.writeDouble(shortfallSum);
        out.writeDouble(widthSum);
    }

    void restore(StateReader in) {
        widths = in.readDouble();
        shortfallSum = in.readDouble();
        widthSum = in.readDouble();
    }
}
