package faircast.kafka.feed;

import faircast.core.history.Frame;
import faircast.core.intake.ReadingSlots;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A run of a panel's readings, numbered on its reading grid, with both ends included.
 *
 * <p>An end that is the label of one of the panel's steps stands for that whole step. This matters only when readings
 * are finer than the step.
 */
public record Span(Panel panel, long first, long last) {
    /** Between two times in epoch milliseconds, either of which may be left open. */
    public static Span between(Panel panel, Optional<Long> from, Optional<Long> to) {
        Grid readings = panel.readingGrid();
        Grid steps = panel.grid();
        ReadingSlots slots = new ReadingSlots(panel);
        return new Span(
                panel,
                from.map(time -> isLabel(steps, time) ? slots.firstOf(steps.stepOf(time)) : readings.stepOf(time))
                        .orElse(Long.MIN_VALUE),
                to.map(time -> isLabel(steps, time) ? slots.lastOf(steps.stepOf(time)) : readings.stepOf(time))
                        .orElse(Long.MAX_VALUE));
    }

    /**
     * The frames inside the span. If they end just short of a step's last interval, which the data has gone past, a
     * frame of nulls is added there, so that the step closes at once.
     */
    public List<Frame> select(List<Frame> frames) {
        List<Frame> inside = frames.stream()
                .filter(frame -> frame.step() >= first && frame.step() <= last)
                .collect(Collectors.toCollection(ArrayList::new));
        if (inside.isEmpty()) {
            return inside;
        }
        Frame newest = inside.get(inside.size() - 1);
        ReadingSlots slots = new ReadingSlots(panel);
        long end = slots.lastOf(slots.stepOf(newest.step()));
        if (newest.step() < end
                && end <= Math.min(last, frames.get(frames.size() - 1).step())) {
            double[] nulls = new double[newest.series().size()];
            Arrays.fill(nulls, Double.NaN);
            inside.add(new Frame(end, newest.series(), nulls));
        }
        return inside;
    }

    private static boolean isLabel(Grid grid, long time) {
        return grid.timeOf(grid.stepOf(time)) == time;
    }
}
