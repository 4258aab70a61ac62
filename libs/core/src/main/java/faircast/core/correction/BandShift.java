package faircast.core.correction;

import faircast.core.groups.SteadySignal;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/** One group's shift at one band of horizons. It moves only while outcomes fall steadily on one side of their medians. */
final class BandShift {
    private static final double RATE = 0.5;
    private static final double MAX_WIDTHS = 3;

    private final SteadySignal sides = new SteadySignal();
    private double widths;

    double widths() {
        return widths;
    }

    /** @param side from -1, if every outcome was below its median, to 1; NaN if there was none */
    void learn(double side, double delay) {
        if (!Double.isNaN(side)) {
            widths = GroupState.within(widths + RATE / delay * sides.add(side, delay) * side, MAX_WIDTHS);
        }
    }

    void save(StateWriter out) {
        sides.save(out);
        out.writeDouble(widths);
    }

    void restore(StateReader in) {
        sides.restore(in);
        widths = in.readDouble();
    }
}
