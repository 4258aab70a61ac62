package faircast.core.correction;

import faircast.core.groups.SteadySignal;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.stream.Stream;

/**
 * One group's correction, and whether it has harmed the group. Shifts are in widths of the forecast's own interval.
 *
 * <p>Each method takes the {@code delay}: how many steps make {@linkplain SteadySignal#delayOf one piece of evidence}. The
 * longer that is, the more gently it must move to stay stable.
 */
final class GroupState {
    private static final double WIDTH_RATE = 0.7;
    private static final double MAX_LOG_WIDTH = 1;

    /** In delays. */
    private static final double HARM_SPAN = 40;

    /** In delays. A width that chance has raised must fade, or calibration would narrow what this goes on widening. */
    private static final double WIDTH_SPAN = 30;

    /** A rise in loss that is more than this share, and this many standard errors, switches the correction off. */
    private static final double MAX_HARM = 0.01;

    private static final double HARM_ERRORS = 2;

    private final List<BandShift> shifts;
    private final MeanShift mean = new MeanShift();
    private final SteadySignal misses = new SteadySignal();
    private double logWidth;
    private double loss;
    private double addedLoss;
    private double addedSquares;
    private boolean isOff;

    GroupState(int bands) {
        this.shifts = Stream.generate(BandShift::new).limit(bands).toList();
    }

    BandShift shift(int band) {
        return shifts.get(band);
    }

    double logWidth() {
        return logWidth;
    }

    MeanShift mean() {
        return mean;
    }

    boolean isOff() {
        return isOff;
    }

    /** By what share the correction has raised the group's recent loss, or would have. Below 0, it helps. */
    double harm() {
        return loss > 0 ? addedLoss / loss : 0;
    }

    /**
     * It widens at once, and takes that back at once. It narrows the model's own intervals only on steady evidence, since
     * a calm spell says nothing of the next wave, and too narrow an interval then costs more than too wide a one did.
     *
     * @param excessMisses the share of outcomes outside the interval, less the share that should be
     */
    void learnWidth(double excessMisses, double delay) {
        if (!Double.isNaN(excessMisses)) {
            logWidth *= 1 - 1 / (WIDTH_SPAN * delay);
            double move = WIDTH_RATE / delay * excessMisses;
            double steadiness = misses.add(excessMisses, delay);
            double narrowest = Math.min(0, logWidth) + steadiness * Math.min(0, move);
            logWidth = within(Math.max(narrowest, logWidth + move), MAX_LOG_WIDTH);
        }
    }

    /** Takes one step's loss without the correction, and what the correction adds to it. */
    void learnHarm(double stepLoss, double added, double delay) {
        if (stepLoss > 0 || added != 0) {
            double keep = 1 - 1 / (HARM_SPAN * delay);
            loss = keep * loss + stepLoss;
            addedLoss = keep * addedLoss + added;
            addedSquares = keep * keep * addedSquares + added * added;
            boolean isClear = addedLoss > HARM_ERRORS * Math.sqrt(delay * addedSquares);
            // It comes back at half the limit, so that it does not flap.
            isOff = isOff ? addedLoss > MAX_HARM / 2 * loss : isClear && addedLoss > MAX_HARM * loss;
        }
    }

    static double within(double value, double max) {
        return Math.max(-max, Math.min(max, value));
    }

    void save(StateWriter out) {
        shifts.forEach(shift -> shift.save(out));
        mean.save(out);
        misses.save(out);
        out.writeDoubles(new double[] {logWidth, loss, addedLoss, addedSquares});
        out.writeBoolean(isOff);
    }

    void restore(StateReader in) {
        shifts.forEach(shift -> shift.restore(in));
        mean.restore(in);
        misses.restore(in);
        double[] stored = in.readDoubles();
        logWidth = stored[0];
        loss = stored[1];
        addedLoss = stored[2];
        addedSquares = stored[3];
        isOff = in.readBoolean();
    }
}
