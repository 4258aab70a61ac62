package faircast.models.features;

import faircast.models.calendar.Cycle;
import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Where a step falls in each cycle: Fourier terms for the day and the year, and indicators for the week. */
final class CalendarFeatures {
    private static final List<Column> TIME_OF_DAY =
            fourierTerms("day", 4, time -> time.toLocalTime().toSecondOfDay() / 86_400.0);
    private static final List<Column> TIME_OF_YEAR = fourierTerms(
            "year", 2, time -> (time.getDayOfYear() - 1.0) / time.toLocalDate().lengthOfYear());
    private static final List<Column> WEEKEND =
            List.of(new Column("weekend", time -> time.getDayOfWeek().getValue() > 5 ? 1 : 0));
    private static final List<Column> DAY_OF_WEEK = Stream.of(DayOfWeek.values())
            .map(day -> new Column(day.name().toLowerCase(Locale.ROOT), time -> time.getDayOfWeek() == day ? 1 : 0))
            .toList();

    private record Column(String label, ToDoubleFunction<ZonedDateTime> formula) {}

    private CalendarFeatures() {}

    static List<String> labels(List<Cycle> cycles) {
        return cycles.stream()
                .flatMap(cycle -> columns(cycle).stream())
                .map(Column::label)
                .toList();
    }

    static double[] values(List<Cycle> cycles, long step) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (Cycle cycle : cycles) {
            ZonedDateTime time = cycle.grid().localTimeOf(step);
            columns(cycle).forEach(column -> values.add(column.formula.applyAsDouble(time)));
        }
        return values.build().toArray();
    }

    private static List<Column> columns(Cycle cycle) {
        if (cycle.days() == 1) {
            return TIME_OF_DAY;
        }
        if (cycle.days() == 7) {
            // Steps shorter than a day rarely span many weeks, so a column per weekday would identify single days.
            return WEEKEND;
        }
        return cycle.isYear() ? TIME_OF_YEAR : DAY_OF_WEEK;
    }

    /** The sine and cosine of each harmonic of a phase that runs from 0 to 1. */
    private static List<Column> fourierTerms(String cycle, int harmonics, ToDoubleFunction<ZonedDateTime> phase) {
        List<Column> columns = new ArrayList<>();
        for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
            double frequency = 2 * Math.PI * harmonic;
            columns.add(new Column(
                    cycle + " sin " + harmonic, time -> StrictMath.sin(frequency * phase.applyAsDouble(time))));
            columns.add(new Column(
                    cycle + " cos " + harmonic, time -> StrictMath.cos(frequency * phase.applyAsDouble(time))));
        }
        return List.copyOf(columns);
    }
}
