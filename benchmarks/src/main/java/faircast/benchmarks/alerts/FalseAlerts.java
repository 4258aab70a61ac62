package faircast.benchmarks.alerts;

import faircast.benchmarks.alerts.AlertTrial.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Prints how often the default rules fire on simulated errors with no real gap, and how soon they notice one. */
public final class FalseAlerts {
    private static final String USAGE =
            "usage: FalseAlerts usual|stormy|unlevelled|positive WINDOW EVERY MAX_GROUP QUIET_RUNS FAULTY_RUNS";
    private static final long SEED = 71_000;

    /** The third largest, which has 29 series if the reference has 300. */
    private static final int STRUCK_REGION = 2;

    private FalseAlerts() {}

    public static void main(String[] args) {
        ErrorRegime regime = args.length == 6 ? ErrorRegime.BY_NAME.get(args[0]) : null;
        if (regime == null) {
            throw new IllegalArgumentException(USAGE);
        }
        int[] numbers = Arrays.stream(args).skip(1).mapToInt(Integer::parseInt).toArray();
        AlertTrial trial = new AlertTrial(numbers[0], numbers[1], List.of(5, 12, 30, 130, numbers[2]), regime);
        System.out.println(trial.withoutGap(numbers[3], SEED).summary());
        // Forecasts of outcomes that lie around zero cannot be a share too low.
        Fault fault = regime.centre() > 0 ? Fault.LOW : Fault.DOUBLED;
        // The smallest groups are the hardest, so they get the most runs.
        int runs = numbers[4];
        print(trial, fault, Target.primary(30), runs, SEED + 30);
        print(trial, fault, Target.primary(130), runs / 10, SEED + 130);
        print(trial, fault, Target.primary(numbers[2]), runs / 10, SEED + numbers[2]);
        print(trial, fault, Target.region(STRUCK_REGION), runs / 3, SEED + STRUCK_REGION);
    }

    private static void print(AlertTrial trial, Fault fault, Target target, int runs, long seed) {
        if (runs == 0) {
            return;
        }
        AlertTrial.Detection found = trial.with(fault, target, runs, seed);
        System.out.printf(
                Locale.ROOT,
                "%s, a %s of %d, %d runs: an alert within 3 window lengths in %.1f%%, within %d in %.1f%%; median %.2f%n",
                fault,
                target.attribute(),
                found.struckSeries(),
                runs,
                100 * found.within(3),
                AlertTrial.LENGTHS_TO_DETECT,
                100 * found.within(AlertTrial.LENGTHS_TO_DETECT),
                found.medianDelay());
    }
}
