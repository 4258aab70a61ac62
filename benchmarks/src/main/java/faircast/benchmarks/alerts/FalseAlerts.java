package faircast.benchmarks.alerts;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Prints how often the default rules fire on simulated errors with no real gap, and how often they notice one. */
public final class FalseAlerts {
    private static final String USAGE =
            "usage: FalseAlerts usual|stormy|unlevelled WINDOW EVERY MAX_GROUP QUIET_RUNS DOUBLED_RUNS";
    private static final long SEED = 71_000;

    private FalseAlerts() {}

    public static void main(String[] args) {
        ErrorRegime regime = args.length == 6 ? ErrorRegime.BY_NAME.get(args[0]) : null;
        if (regime == null) {
            throw new IllegalArgumentException(USAGE);
        }
        int[] numbers = Arrays.stream(args).skip(1).mapToInt(Integer::parseInt).toArray();
        AlertTrial trial = new AlertTrial(numbers[0], numbers[1], List.of(5, 12, 30, 130, numbers[2]), regime);
        AlertTrial.NoGapResult noGap = trial.withoutGap(numbers[3], SEED);
        System.out.printf(
                Locale.ROOT,
                "No gap, %d windows: %.2f false alerts in 1,000 %s; ANOVA p < 0.05 in %.0f in 1,000%n",
                noGap.windows(),
                noGap.falsePerThousand(),
                noGap.falseAlerts().stream()
                        .collect(Collectors.groupingBy(id -> id, TreeMap::new, Collectors.counting())),
                1_000.0 * noGap.significant() / noGap.windows());
        for (int size : List.of(30, 130, numbers[2])) {
            // The smallest group is the hardest, so it gets the most runs.
            int runs = size == 30 ? numbers[4] : Math.max(1, numbers[4] / 10);
            AlertTrial.Detection found = trial.withDoubled(size, runs, SEED + size);
            System.out.printf(
                    Locale.ROOT,
                    "Group of %d doubled, %d runs: an alert within 3 window lengths in %.1f%%; ANOVA in %.1f%%%n",
                    size,
                    runs,
                    100 * found.byAlert(),
                    100 * found.byAnova());
        }
    }
}
