package faircast.core.intake;

import faircast.core.panel.Panel;
import faircast.core.time.Grid;

/**
 * Maps between a panel's steps and the slots of its reading grid. A step has one slot, unless readings are finer than
 * the step. It is for one thread.
 */
public final class ReadingSlots {
    private final Grid steps;
    private final Grid slots;
    private final boolean roundsToNearest;
    private long placedTime;
    private Place placed;

    /**
     * Where a time falls.
     *
     * @param slot numbered on the panel's reading grid
     * @param isLast whether the step has no later slot
     */
    record Place(long step, long slot, boolean isLast) {}

    public ReadingSlots(Panel panel) {
        this.steps = panel.grid();
        this.slots = panel.readingGrid();
        this.roundsToNearest = panel.roundsToNearest();
        this.placed = locate(placedTime);
    }

    boolean areFiner() {
        return !steps.equals(slots);
    }

    /** Readings come in runs with one time, and calendar arithmetic is slow, so the last answer is kept. */
    Place place(long time) {
        if (time != placedTime) {
            placed = locate(time);
            placedTime = time;
        }
        return placed;
    }

    /** The step that holds a slot's label. That settles a slot that spans two steps, as a week does at a month's end. */
    public long stepOf(long slot) {
        return steps.stepOf(slots.timeOf(slot));
    }

    public long firstOf(long step) {
        long slot = slots.stepOf(steps.startOf(step));
        return stepOf(slot) < step ? slot + 1 : slot;
    }

    /** When a step's last slot starts, in epoch milliseconds. */
    long lastStartOf(long step) {
        return slots.startOf(lastOf(step));
    }

    public long lastOf(long step) {
        return firstOf(step + 1) - 1;
    }

    /** How many slots a step has. Months and days with a clock change differ. */
    public int countOf(long step) {
        return Math.toIntExact(firstOf(step + 1) - firstOf(step));
    }

    private Place locate(long time) {
        long slot = roundsToNearest ? slots.nearestStep(time) : slots.stepOf(time);
        return areFiner()
                ? new Place(stepOf(slot), slot, stepOf(slot + 1) > stepOf(slot))
                : new Place(slot, slot, true);
    }
}
