package faircast.models.calendar;

import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A seasonal cycle of the calendar, such as the day or the year.
 *
 * @param days its length in days, where the local clock decides which steps match; otherwise 0
 * @param steps its usual length in steps
 */
public record Cycle(Grid grid, int days, int steps) {
    /**
     * The day and week for steps shorter than a day; the week and year for days; the year for weeks and months. Model
     * files store only how many of these they use, so the order must not change.
     */
    public static List<Cycle> of(Grid own) {
        // A model file has no step-starts or step-label, so its calendar features must not depend on them.
        Grid grid = new Grid(own.size(), own.zone(), own.weekEnds());
        StepSize size = grid.size();
        List<Cycle> cycles = new ArrayList<>();
        if (size.hasClockTime()) {
            cycles.add(new Cycle(grid, 1, size.stepsIn(Duration.ofDays(1))));
            cycles.add(new Cycle(grid, 7, size.stepsIn(Duration.ofDays(7))));
        } else {
            if (size.unit() == StepSize.Unit.DAY && size.amount() == 1) {
                cycles.add(new Cycle(grid, 0, 7));
            }
            // 52 weeks, so that a day is matched with the same day of the week.
            cycles.add(new Cycle(grid, 0, size.stepsIn(Duration.ofDays(364))));
        }
        return cycles.stream().filter(cycle -> cycle.steps > 1).toList();
    }

    public boolean isWeek() {
        return days == 7
                || (days == 0 && grid.size().nominal().multipliedBy(steps).toDays() == 7);
    }

    public boolean isYear() {
        return days == 0 && !isWeek();
    }

    /** The step at the same point of the cycle, some periods earlier. */
    public long earlier(long step, int periods) {
        return days == 0 ? step - (long) periods * steps : grid.daysEarlier(step, periods * days);
    }
}
