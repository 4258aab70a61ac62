package faircast.core.intake;

import faircast.core.panel.ValueRules;
import java.util.Arrays;

/**
 * Combines the readings inside one step, for files and the stream alike. It is used for one series at a time: {@link
 * #put} its readings, then take the result, which empties the slots for the next.
 *
 * <p>Readings are added up in order of slot, so the result does not depend on the order in which they were put.
 */
public final class StepCombiner {
    private final ValueRules rules;
    private final boolean isFiner;
    private final long firstSlot;
    private final double[] bySlot;

    public StepCombiner(ValueRules rules, ReadingSlots slots, long step) {
        this.rules = rules;
        this.isFiner = slots.areFiner();
        this.firstSlot = isFiner ? slots.firstOf(step) : step;
        this.bySlot = new double[isFiner ? slots.countOf(step) : 1];
        clear();
    }

    /** Replaces the reading in one of the step's slots. NaN is no reading. */
    public void put(long slot, double reading) {
        bySlot[(int) (slot - firstSlot)] = reading;
    }

    /** Puts 0 in every slot, for the readings to replace. */
    void fillWithZeros() {
        Arrays.fill(bySlot, 0);
    }

    /** The step's value, by {@link ValueRules#combined}. The readings must have been screened for missing codes. */
    public double takeValue() {
        double value = isFiner ? rules.combined(bySlot) : bySlot[0];
        clear();
        return value;
    }

    /** The step's covariate: the mean over the slots that have a reading, and NaN if none has. */
    public double takeCovariate() {
        double sum = 0;
        int present = 0;
        for (double reading : bySlot) {
            if (!Double.isNaN(reading)) {
                sum += reading;
                present++;
            }
        }
        clear();
        return present == 0 ? Double.NaN : sum / present;
    }

    private void clear() {
        Arrays.fill(bySlot, Double.NaN);
    }
}
