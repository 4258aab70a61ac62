package faircast.core.panel;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.core.time.StepSize;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How readings become the values that are forecast and scored. The rules apply in the order of the components.
 *
 * @param missing readings that mean no reading
 * @param interval how often readings come; the step itself unless they are finer
 * @param smooth the length of the trailing mean in steps; 1 for none
 */
public record ValueRules(
        List<Double> missing,
        StepSize interval,
        Combine combine,
        boolean cumulative,
        double min,
        double max,
        int smooth) {
    /** The largest magnitude of a reading. Forecasts are single-precision, and need room above the data. */
    public static final double LARGEST = 1e30;

    /** The key that says what a series' value is at a step for which it has no reading at all. */
    public static final String ABSENT = "values.absent";

    /** The key that says which interval a time between two belongs to. */
    public static final String ROUND = "values.round";

    static final List<String> KEYS = List.of(
            ABSENT,
            ROUND,
            "values.missing",
            "values.interval",
            "values.combine",
            "values.cumulative",
            "values.min",
            "values.max",
            "values.smooth");

    /** How the readings inside one step become its value. */
    public enum Combine {
        SUM,
        MEAN,
        LAST
    }

    private enum Absent {
        MISSING,
        ZERO
    }

    private enum Round {
        DOWN,
        NEAREST
    }

    // These two act before a frame is made. They are no components, so that changing one makes no model learn again.
    static boolean absentIsZero(Settings settings) {
        return settings.choice(ABSENT, Absent.class).equals(Optional.of(Absent.ZERO));
    }

    static boolean roundsToNearest(Settings settings) {
        return settings.choice(ROUND, Round.class).equals(Optional.of(Round.NEAREST));
    }

    private static void checkIntake(Settings settings, StepSize interval, boolean cumulative) {
        if (absentIsZero(settings) && cumulative) {
            throw settings.invalid(
                    ABSENT, "cannot go with values.cumulative, since a running total does not return to 0");
        }
        if (absentIsZero(settings) && settings.numbers("values.missing").contains(0.0)) {
            throw settings.invalid(ABSENT, "cannot go with a values.missing of 0");
        }
        if (roundsToNearest(settings) && interval.nominal().compareTo(Duration.ofDays(1)) > 0) {
            throw settings.invalid(ROUND, "needs readings that come at least daily, and these come every " + interval);
        }
    }

    static ValueRules read(Settings settings, StepSize step) {
        boolean cumulative = settings.flag("values.cumulative").orElse(false);
        StepSize interval = settings.parsed("values.interval", StepSize::parse).orElse(step);
        if (interval.nominal().compareTo(step.nominal()) > 0) {
            throw settings.invalid("values.interval", "must not be longer than the step, " + step);
        }
        checkIntake(settings, interval, cumulative);
        Optional<Combine> combine = settings.choice("values.combine", Combine.class);
        if (combine.isEmpty() && !cumulative && !interval.equals(step)) {
            throw new InputException("readings come every " + interval + " and the step is " + step
                    + "; say how to combine them with values.combine (sum, mean or last)");
        }
        double min = settings.number("values.min", -LARGEST, LARGEST).orElse(Double.NEGATIVE_INFINITY);
        double max = settings.number("values.max", -LARGEST, LARGEST).orElse(Double.POSITIVE_INFINITY);
        if (min > max) {
            throw settings.invalid("values.min", "must not be above values.max, " + max);
        }
        int smooth = settings.integer("values.smooth", 1, 1_000).orElse(1);
        return new ValueRules(
                settings.numbers("values.missing"),
                interval,
                combine.orElse(Combine.LAST),
                cumulative,
                min,
                max,
                smooth);
    }

    /** The reading, or NaN if it is one of the codes for no reading. */
    public double screen(double reading) {
        for (double code : missing) {
            if (reading == code) {
                return Double.NaN;
            }
        }
        return reading;
    }

    /**
     * The value of a step from its screened readings, one per interval and NaN where there is none.
     *
     * <p>A sum that lacks a reading is missing, and so is a running total that lacks its last: either would pass a part
     * of the step off as the whole.
     */
    public double combined(double[] readings) {
        double sum = 0;
        double last = Double.NaN;
        int present = 0;
        for (double reading : readings) {
            if (!Double.isNaN(reading)) {
                sum += reading;
                last = reading;
                present++;
            }
        }
        return switch (combine) {
            case SUM -> present == readings.length ? sum : Double.NaN;
            case MEAN -> present == 0 ? Double.NaN : sum / present;
            case LAST -> cumulative ? readings[readings.length - 1] : last;
        };
    }

    public double clamp(double value) {
        return Math.max(min, Math.min(max, value));
    }
}
