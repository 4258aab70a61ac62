package faircast.models.samples;

import faircast.models.calendar.Cycle;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.DoubleStream;

/** Where a step falls in each cycle: harmonics of the day and the year, and the kind of day in the week. */
public final class CalendarFeatures {
    private static final int DAY_HARMONICS = 4;
    private static final int YEAR_HARMONICS = 2;

    private CalendarFeatures() {}

    public static double[] features(List<Cycle> cycles, long step) {
        DoubleStream.Builder features = DoubleStream.builder();
        for (Cycle cycle : cycles) {
            ZonedDateTime time = cycle.grid().localTimeOf(step);
            long days =
                    cycle.grid().size().nominal().multipliedBy(cycle.steps()).toDays();
            if (cycle.days() == 1) {
                harmonics(time.toLocalTime().toSecondOfDay() / 86_400.0, DAY_HARMONICS, features);
            } else if (cycle.days() == 7) {
                // A few weeks hold too few of each weekday: naming it would let the network learn single days.
                features.add(time.getDayOfWeek().getValue() > 5 ? 1 : 0);
            } else if (days == 7) {
                for (int day = 1; day <= 7; day++) {
                    features.add(time.getDayOfWeek().getValue() == day ? 1 : 0);
                }
            } else {
                harmonics((time.getDayOfYear() - 1.0) / time.toLocalDate().lengthOfYear(), YEAR_HARMONICS, features);
            }
        }
        return features.build().toArray();
    }

    private static void harmonics(double phase, int count, DoubleStream.Builder features) {
        for (int harmonic = 1; harmonic <= count; harmonic++) {
            features.add(StrictMath.sin(2 * Math.PI * harmonic * phase));
            features.add(StrictMath.cos(2 * Math.PI * harmonic * phase));
        }
    }
}
