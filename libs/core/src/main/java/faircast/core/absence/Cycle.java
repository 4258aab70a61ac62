package faircast.core.absence;

import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A day, a week or a year, on a grid whose steps are shorter. */
record Cycle(Grid grid, Duration span) {
    private static final Duration DAY = Duration.ofDays(1);
    private static final Duration WEEK = Duration.ofDays(7);
    private static final Duration YEAR = Duration.ofSeconds(31_556_952);

    static List<Cycle> allOf(Grid grid) {
        Duration step = grid.size().nominal();
        return Stream.of(DAY, WEEK, YEAR)
                .filter(span -> step.multipliedBy(2).compareTo(span) <= 0)
                .map(span -> new Cycle(grid, span))
                .toList();
    }

    /** The step at the same point, some turns earlier. A time of day is the local clock's. */
    long earlier(long step, int turns) {
        StepSize size = grid.size();
        return size.hasClockTime()
                ? grid.daysEarlier(step, (int) span.multipliedBy(turns).toDays())
                : step - size.stepsIn(span.multipliedBy(turns));
    }
}
