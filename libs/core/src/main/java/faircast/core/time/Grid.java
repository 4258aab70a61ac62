package faircast.core.time;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * A panel's time grid. Steps are numbered so that the one after {@code n} is {@code n + 1}; times are epoch
 * milliseconds.
 *
 * <p>Steps of up to an hour all have the same length, so the repeated hour in autumn holds steps of its own. Longer
 * steps follow the zone's calendar, so the day of a clock change is one step of 23 or 25 hours.
 */
public record Grid(StepSize size, ZoneId zone, DayOfWeek weekEnds) {
    private static final DateTimeFormatter CLOCK_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssXXX", Locale.ROOT);
    private static final Instant ANCHOR = Instant.parse("2020-01-01T00:00:00Z");

    /** The step that holds a time. Its start is included and its end is not. */
    public long stepOf(long millis) {
        if (isEven()) {
            return Math.floorDiv(millis + anchorMillis(), size.nominal().toMillis());
        }
        LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), zone);
        long units = switch (size.unit()) {
            case SECOND, MINUTE, HOUR -> Math.floorDiv(local.toEpochSecond(ZoneOffset.UTC), 3_600);
            case DAY -> local.toLocalDate().toEpochDay();
            case WEEK -> Math.floorDiv(local.toLocalDate().toEpochDay() - firstWeekDay(), 7);
            case MONTH -> local.getYear() * 12L + local.getMonthValue() - 1;
            case YEAR -> local.getYear();
        };
        return Math.floorDiv(units, size.amount());
    }

    public long startOf(long step) {
        if (isEven()) {
            return step * size.nominal().toMillis() - anchorMillis();
        }
        return localStart(step).atZone(zone).toInstant().toEpochMilli();
    }

    /** The time that labels a step: the start of a week's last day, and the start of any other step. */
    public long timeOf(long step) {
        if (size.unit() != StepSize.Unit.WEEK) {
            return startOf(step);
        }
        return localStart(step + 1).minusDays(1).atZone(zone).toInstant().toEpochMilli();
    }

    /** The step's label on the zone's calendar. */
    public ZonedDateTime localTimeOf(long step) {
        return Instant.ofEpochMilli(timeOf(step)).atZone(zone);
    }

    /** The step that showed the same time on the local clock some days earlier. */
    public long daysEarlier(long step, int days) {
        return stepOf(localTimeOf(step).minusDays(days).toInstant().toEpochMilli());
    }

    /** The label as the step needs it: {@code 2019}, {@code 2020-10-03} or {@code 2012-06-07T08:05:00-07:00}. */
    public String format(long step) {
        ZonedDateTime time = localTimeOf(step);
        if (size.hasClockTime()) {
            return CLOCK_TIME.format(time);
        }
        return size.unit() == StepSize.Unit.YEAR
                ? Integer.toString(time.getYear())
                : time.toLocalDate().toString();
    }

    /** The same calendar, cut into steps of another size. */
    public Grid withSize(StepSize other) {
        return new Grid(other, zone, weekEnds);
    }

    private boolean isEven() {
        return size.hasClockTime() && (size.unit() != StepSize.Unit.HOUR || size.amount() == 1);
    }

    /** Aligns fixed-length steps with the local clock in zones that are not a whole hour from UTC. */
    private long anchorMillis() {
        return Math.floorMod(zone.getRules().getStandardOffset(ANCHOR).getTotalSeconds(), 3_600) * 1_000L;
    }

    /** The first day of week 0. Day 0 of the epoch was a Thursday. */
    private long firstWeekDay() {
        return weekEnds.getValue() + 1L - DayOfWeek.THURSDAY.getValue();
    }

    private LocalDateTime localStart(long step) {
        long units = step * size.amount();
        return switch (size.unit()) {
            case SECOND, MINUTE, HOUR -> LocalDateTime.ofEpochSecond(units * 3_600, 0, ZoneOffset.UTC);
            case DAY -> LocalDate.ofEpochDay(units).atStartOfDay();
            case WEEK -> LocalDate.ofEpochDay(units * 7 + firstWeekDay()).atStartOfDay();
            case MONTH -> LocalDate.of(0, 1, 1).plusMonths(units).atStartOfDay();
            case YEAR -> LocalDate.of(Math.toIntExact(units), 1, 1).atStartOfDay();
        };
    }
}
