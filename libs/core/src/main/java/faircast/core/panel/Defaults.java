package faircast.core.panel;

import faircast.core.time.StepSize;
import java.time.Duration;

/** The settings whose default depends on the step. */
final class Defaults {
    private static final int MAX_HISTORY = 16_128;

    private Defaults() {}

    static int horizon(StepSize step) {
        return switch (step.unit()) {
            case SECOND, MINUTE -> 12;
            case HOUR -> Math.max(4, step.stepsIn(Duration.ofDays(1)));
            case DAY -> 14;
            case WEEK -> 4;
            case MONTH -> Math.max(2, 12 / step.amount());
            case YEAR -> 3;
        };
    }

    static int history(StepSize step) {
        return switch (step.unit()) {
            case SECOND, MINUTE, HOUR -> Math.min(MAX_HISTORY, Math.max(100, step.stepsIn(Duration.ofDays(366))));
            case DAY -> 1_096;
            case WEEK -> 261;
            case MONTH -> 240;
            case YEAR -> 100;
        };
    }

    static int nowcastSteps(StepSize step) {
        return step.unit() == StepSize.Unit.DAY ? 28 : 8;
    }

    static int trainEvery(StepSize step) {
        return switch (step.unit()) {
            case SECOND, MINUTE -> 2_016;
            case HOUR -> 336;
            case DAY -> 28;
            case WEEK, YEAR -> 1;
            case MONTH -> Math.max(1, 6 / step.amount());
        };
    }

    /** A tenth of a step, from a minute to a day. */
    static Duration idleTimeout(StepSize step) {
        long seconds = step.nominal().toSeconds() / 10;
        return Duration.ofSeconds(Math.max(60, Math.min(86_400, seconds)));
    }
}
