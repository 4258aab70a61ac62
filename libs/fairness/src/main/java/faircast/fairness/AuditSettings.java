package faircast.fairness;

import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.StepSize;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A panel's {@code audit} and {@code alerts} settings, checked and with defaults filled in.
 *
 * @param window how many steps a report covers
 * @param every how many steps lie between two reports
 * @param minGroupSize the fewest scored series that a group can be judged on
 */
public record AuditSettings(int window, int every, int minGroupSize, AlertRules alerts) {
    /** The keys that this record reads; {@code *} is a name of the user's. */
    public static final List<String> KEYS = Stream.of(
                    List.of("audit.window", "audit.every", "audit.min-group-size", "audit.noun"),
                    AlertRules.KEYS,
                    ThresholdRule.KEYS)
            .flatMap(List::stream)
            .toList();

    private static final int MAX_WINDOW = 100_000;

    /** Reads the settings, and refuses any that cannot be honoured. */
    public static AuditSettings of(Panel panel) {
        Settings settings = panel.settings();
        nounOf(panel);
        int defaultWindow = defaultWindow(panel.grid().size());
        int window = settings.integer("audit.window", 1, MAX_WINDOW)
                .orElse(Math.max(
                        defaultWindow,
                        settings.integer("audit.every", 1, MAX_WINDOW).orElse(1)));
        return new AuditSettings(
                window,
                settings.integer("audit.every", 1, window).orElse(defaultEvery(window)),
                settings.integer("audit.min-group-size", 2, 1_000_000).orElse(10),
                AlertRules.of(panel));
    }

    /** What a panel's series are called in the plural, such as {@code counties}. */
    public static String nounOf(Panel panel) {
        return panel.settings().text("audit.noun").orElse("series");
    }

    /** The last step of the first window that ends at or after a step. Ends are fixed on the grid. */
    public long windowEnd(long step) {
        return Math.floorDiv(step, every) * every + every - 1;
    }

    /** How many reports apart two windows must be to share no step. */
    public int reportsPerWindow() {
        return (window + every - 1) / every;
    }

    /** A whole cycle of the calendar where there is one, so that every window holds the same mix of hours or days. */
    private static int defaultWindow(StepSize step) {
        int steps = switch (step.unit()) {
            case SECOND -> step.stepsIn(Duration.ofHours(1));
            case MINUTE -> step.stepsIn(Duration.ofDays(1));
            case HOUR -> step.stepsIn(Duration.ofDays(7));
            case DAY -> 28 / step.amount();
            case WEEK -> 4;
            case MONTH -> 12 / step.amount();
            case YEAR -> 3;
        };
        return Math.max(3, steps);
    }

    /** The window divided by the largest of 8 to 4 that divides it evenly, or else by 4. */
    private static int defaultEvery(int window) {
        int parts = IntStream.of(8, 7, 6, 5, 4)
                .filter(count -> window % count == 0)
                .findFirst()
                .orElse(4);
        return Math.max(1, window / parts);
    }
}
