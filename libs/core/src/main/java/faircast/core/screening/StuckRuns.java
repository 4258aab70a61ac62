package faircast.core.screening;

import faircast.core.screening.Finding.Kind;
import faircast.core.screening.Finding.Status;
import faircast.core.time.StepSize;
import java.time.Duration;
import java.util.Optional;

/**
 * The test for a reading that repeats the one before. A run is stuck once it is too long for the rate at which the
 * series used to repeat itself, or from its second reading if it began with a drop to 0.
 *
 * <p>A count can really end at 0, so a pause in one is believed after a week, or two steps. Any other run is believed when the window
 * no longer shows what came before it.
 */
final class StuckRuns {
    /** Where readings are frequent, the models can do without a repeated one long before it is certain to be stuck. */
    private static final double SUSPECT_CHANCE = 1e-3;

    private static final double CERTAIN_CHANCE = 1e-6;
    private static final Duration MAX_PAUSE = Duration.ofDays(7);

    private final int maxPause;
    private final boolean isWeeklyOrSlower;

    StuckRuns(StepSize step) {
        this.maxPause = Math.max(2, step.stepsIn(MAX_PAUSE));
        this.isWeeklyOrSlower = step.nominal().compareTo(MAX_PAUSE) >= 0;
    }

    Optional<Finding> judge(String id, SeriesPast past) {
        double value = past.value();
        if (hasHappenedBefore(past)) {
            return Optional.empty();
        }
        Precedent all = past.precedent();
        int repeats = all.runOf(value);
        Precedent before = all.before(repeats);
        // A running total rests whenever nothing happens.
        if (before.count() < Precedent.MIN_READINGS || before.neverFalls()) {
            return Optional.empty();
        }
        boolean isPause = value == 0 && repeats < maxPause && Outliers.isOutlier(0, before, past.season());
        boolean mayHaveEnded = value == 0 && (before.isWholeNumbers() || isWeeklyOrSlower);
        double chance = isPause ? 0 : (mayHaveEnded ? 1 : Math.pow(repeatRate(value, before), repeats));
        Status status = chance < CERTAIN_CHANCE ? Status.CONFIRMED : Status.SUSPECTED;
        return chance < (isWeeklyOrSlower ? CERTAIN_CHANCE : SUSPECT_CHANCE)
                ? Optional.of(
                        new Finding(id, past.step(), past.stepBack(repeats), Kind.STUCK, status, value, before.level()))
                : Optional.empty();
    }

    /** A small count repeats itself often, however large it used to be: at least as often as a Poisson count does. */
    private static double repeatRate(double value, Precedent before) {
        double poisson = before.isWholeNumbers() ? 1 / Math.sqrt(2 * Math.PI * (Math.abs(value) + 1)) : 0;
        return Math.max(poisson, before.repeatRate());
    }

    /** Whether the window has another run of half the length, or for a run of zeros, several other zeros. */
    private static boolean hasHappenedBefore(SeriesPast past) {
        int earlier = past.rowBefore(past.row());
        int length = 1;
        for (; earlier >= 0 && past.valueAt(earlier) == past.value(); earlier = past.rowBefore(earlier)) {
            length++;
        }
        double later = Double.NaN;
        int run = 0;
        int zeros = 0;
        for (; earlier >= 0; earlier = past.rowBefore(earlier)) {
            double reading = past.valueAt(earlier);
            run = reading == later ? run + 1 : 1;
            zeros += reading == 0 ? 1 : 0;
            later = reading;
            if (past.value() == 0 ? zeros > Precedent.MAX_TRIMMED : 2 * run >= length) {
                return true;
            }
        }
        return false;
    }
}
