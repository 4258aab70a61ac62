package faircast.core.intake;

import faircast.core.panel.Panel;
import faircast.core.time.Grid;

/** The places for readings inside each step: one, unless readings are finer than the step. */
final class ReadingSlots {
    private final Grid steps;
    private final Grid slots;
    private long placedTime;
    private Place placed;

    /**
     * Where a time falls.
     *
     * @param slot numbered on the panel's reading grid
     * @param isLast whether the step has no later slot
     */
    record Place(long step, long slot, boolean isLast) {}

    ReadingSlots(Panel panel) {
        this.steps = panel.grid();
        this.slots = panel.readingGrid();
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

    long firstOf(long step) {
        long slot = slots.stepOf(steps.startOf(step));
        return stepOf(slot) < step ? slot + 1 : slot;
    }

    private Place locate(long time) {
        long slot = slots.stepOf(time);
        return areFiner()
                ? new Place(stepOf(slot), slot, stepOf(slot + 1) > stepOf(slot))
                : new Place(slot, slot, true);
    }

    /** A slot that lies across two steps, as a week does at a month's end, belongs where its label falls. */
    private long stepOf(long slot) {
        return steps.stepOf(slots.timeOf(slot));
    }
}
