package faircast.core.nowcast;

import faircast.core.time.StepSize;
import java.util.Map;
import java.util.NavigableMap;

/**
 * Finds whether daily values are revised on some days of the week and not on others, as when they are published once a
 * week or only on working days. How complete the newest value is then depends on the day.
 */
final class ReportingCycle {
    private static final int WEEK = 7;

    private ReportingCycle() {}

    /** The steps in the only cycle that is looked for; 1 if there is none. */
    static int possibleAt(StepSize step) {
        return step.unit() == StepSize.Unit.DAY && step.amount() == 1 ? WEEK : 1;
    }

    /**
     * That cycle, if the number of revisions changes less than half as much from one cycle to the next as from one origin
     * to the next; otherwise 1.
     *
     * @param revised by origin, how many values were revised before the next step closed
     */
    static int of(StepSize step, NavigableMap<Long, Integer> revised) {
        int cycle = possibleAt(step);
        long overCycles = 0;
        long overOrigins = 0;
        for (Map.Entry<Long, Integer> origin : revised.entrySet()) {
            Integer cycleBefore = revised.get(origin.getKey() - cycle);
            Map.Entry<Long, Integer> justBefore = revised.lowerEntry(origin.getKey());
            if (cycleBefore != null && justBefore != null) {
                overCycles += Math.abs(origin.getValue() - cycleBefore);
                overOrigins += Math.abs(origin.getValue() - justBefore.getValue());
            }
        }
        return 2 * overCycles < overOrigins ? cycle : 1;
    }
}
