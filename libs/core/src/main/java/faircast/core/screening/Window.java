package faircast.core.screening;

import faircast.core.panel.Panel;
import faircast.core.time.StepSize;
import java.time.Duration;
import java.util.stream.IntStream;

/**
 * How far back a reading is compared.
 *
 * @param steps the recent steps, which give the series' range and its usual moves
 * @param seasonalLags the steps back to the same time of an earlier day, week or year
 */
record Window(int steps, int[] seasonalLags) {
    /** Eight weeks of days, and just over a year of weeks. */
    private static final int MIN_STEPS = 56;

    private static final int MAX_STEPS = 1_024;
    /** A Monday is then compared with a Friday too. */
    private static final Duration MIN_SPAN = Duration.ofDays(3);

    static Window of(Panel panel) {
        StepSize step = panel.grid().size();
        int day = step.stepsIn(Duration.ofDays(1));
        int week = step.stepsIn(Duration.ofDays(7));
        int year = step.stepsIn(Duration.ofDays(365));
        IntStream lags = switch (step.unit()) {
            case SECOND, MINUTE, HOUR -> IntStream.of(day, week);
            case DAY -> IntStream.of(week);
            // Holidays and outbreaks do not keep to the same week.
            case WEEK -> IntStream.of(year - 1, year, year + 1);
            case MONTH, YEAR -> IntStream.of(year);
        };
        if (panel.history() < Precedent.MIN_READINGS) {
            return new Window(0, new int[0]);
        }
        int steps = Math.max(MIN_STEPS, Math.min(MAX_STEPS, step.stepsIn(MIN_SPAN)));
        return new Window(
                Math.min(steps, panel.history()),
                lags.filter(lag -> lag > 1 && lag <= panel.history()).toArray());
    }

    /** Whether it holds two turns of its shortest season. */
    boolean hasSeason() {
        return seasonalLags.length > 0 && 2 * seasonalLags[0] <= steps;
    }

    /** How many steps after a reading are still judged by it. The verdict on an open finding adds one. */
    int reach() {
        return steps == 0
                ? 0
                : 1 + Math.max(steps, IntStream.of(seasonalLags).max().orElse(0));
    }
}
