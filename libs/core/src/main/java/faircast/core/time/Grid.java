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
import java.util.Optional;

/**
 * A panel's time grid. Steps are numbered so that the one after {@code n} is {@code n + 1}; times are epoch
 * milliseconds.
 *
 * <p>Steps of up to an hour all have the same length, so the repeated hour in autumn holds steps of its own. Longer
 * steps follow the zone's calendar, so the day of a clock change is one step of 23 or 25 hours.
 *
 * @param firstDay the first day of step 0, for steps of days or longer that do not start where they usually do, such as
 *     fiscal years. The first day of any step may be given. Of a week, it stands for the whole week.
 * @param label which of its days names a step of days or longer
 */
public record Grid(StepSize size, ZoneId zone, DayOfWeek weekEnds, Optional<LocalDate> firstDay, Label label) {
    /** Steps of months cannot start on a later day, which February lacks. */
    public static final int MAX_DAY_OF_MONTH = 28;

    private static final DateTimeFormatter CLOCK_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssXXX", Locale.ROOT);
    private static final Instant ANCHOR = Instant.parse("2020-01-01T00:00:00Z");

    /** The day by which a step is dated. */
    public enum Label {
        START,
        END;

        /** Weeks are dated by their last day, and other steps by their start. */
        public static Label usualFor(StepSize size) {
            return size.unit() == StepSize.Unit.WEEK ? END : START;
        }
    }

    /** Grids with the same steps are equal, whichever step's first day they were given. */
    public Grid {
        if (size.hasClockTime() && label == Label.END) {
            throw new IllegalArgumentException("a step of " + size + " has no last day to be labelled by");
        }
        LocalDate usual = usualFirstDay(size, weekEnds);
        firstDay = firstDay.map(day -> firstOfStepZero(size, usual, day)).filter(day -> !day.equals(usual));
    }

    /** Steps that start and are labelled as usual. */
    public Grid(StepSize size, ZoneId zone, DayOfWeek weekEnds) {
        this(size, zone, weekEnds, Optional.empty(), Label.usualFor(size));
    }

    /** The step that holds a time. Its start is included and its end is not. */
    public long stepOf(long millis) {
        if (isEven()) {
            return Math.floorDiv(millis + anchorMillis(), size.nominal().toMillis());
        }
        LocalDateTime local = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), zone);
        long units = size.hasClockTime()
                ? Math.floorDiv(local.toEpochSecond(ZoneOffset.UTC), 3_600)
                : unitsBetween(size, origin(), local.toLocalDate());
        return Math.floorDiv(units, size.amount());
    }

    /** The step whose start is nearest to a time. Halfway between two, it is the earlier. */
    public long nearestStep(long millis) {
        long step = stepOf(millis);
        return millis - startOf(step) > startOf(step + 1) - millis ? step + 1 : step;
    }

    public long startOf(long step) {
        if (isEven()) {
            return step * size.nominal().toMillis() - anchorMillis();
        }
        return localStart(step).atZone(zone).toInstant().toEpochMilli();
    }

    /** The time that labels a step: its start, or the start of its last day. */
    public long timeOf(long step) {
        if (label == Label.START) {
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
        long now = timeOf(step);
        long then = now - days * SteadyOffsets.DAY_MILLIS;
        int offsetNow = SteadyOffsets.millisAt(zone, now);
        int offsetThen = SteadyOffsets.millisAt(zone, then);
        if (offsetNow == SteadyOffsets.CHANGING || offsetThen == SteadyOffsets.CHANGING) {
            return stepOf(localTimeOf(step).minusDays(days).toInstant().toEpochMilli());
        }
        return stepOf(then + offsetNow - offsetThen);
    }

    /** The label as the step needs it: {@code 2019}, {@code 2020-10-03} or {@code 2012-06-07T08:05:00-07:00}. */
    public String format(long step) {
        ZonedDateTime time = localTimeOf(step);
        if (size.hasClockTime()) {
            return CLOCK_TIME.format(time);
        }
        return size.unit() == StepSize.Unit.YEAR && firstDay.isEmpty() && label == Label.START
                ? Integer.toString(time.getYear())
                : time.toLocalDate().toString();
    }

    /** The same calendar, cut into steps of another size. */
    public Grid withSize(StepSize other) {
        return other.equals(size) ? this : new Grid(other, zone, weekEnds, firstDay, Label.usualFor(other));
    }

    /** The same steps, dated by another of their days. */
    public Grid withLabel(Label other) {
        return new Grid(size, zone, weekEnds, firstDay, other);
    }

    private boolean isEven() {
        return size.hasClockTime() && (size.unit() != StepSize.Unit.HOUR || size.amount() == 1);
    }

    /** Aligns fixed-length steps with the local clock in zones that are not a whole hour from UTC. */
    private long anchorMillis() {
        return Math.floorMod(zone.getRules().getStandardOffset(ANCHOR).getTotalSeconds(), 3_600) * 1_000L;
    }

    private LocalDateTime localStart(long step) {
        long units = step * size.amount();
        return size.hasClockTime()
                ? LocalDateTime.ofEpochSecond(units * 3_600, 0, ZoneOffset.UTC)
                : plusUnits(size, origin(), units).atStartOfDay();
    }

    private LocalDate origin() {
        return firstDay.orElseGet(() -> usualFirstDay(size, weekEnds));
    }

    /** Days and weeks count from the epoch, which was a Thursday, and months and years from the year 0. */
    private static LocalDate usualFirstDay(StepSize size, DayOfWeek weekEnds) {
        return switch (size.unit()) {
            case SECOND, MINUTE, HOUR, DAY -> LocalDate.EPOCH;
            case WEEK -> LocalDate.ofEpochDay(weekEnds.getValue() + 1L - DayOfWeek.THURSDAY.getValue());
            case MONTH, YEAR -> LocalDate.of(0, 1, 1);
        };
    }

    private static LocalDate firstOfStepZero(StepSize size, LocalDate usual, LocalDate day) {
        long units = unitsBetween(size, usual, day);
        long withinStep = Math.floorMod(units, size.amount());
        return switch (size.unit()) {
            case SECOND, MINUTE, HOUR -> usual;
            case DAY, WEEK -> plusUnits(size, usual, withinStep);
            case MONTH, YEAR ->
                plusUnits(
                        size, day.withDayOfMonth(Math.min(day.getDayOfMonth(), MAX_DAY_OF_MONTH)), withinStep - units);
        };
    }

    /** Whole days, weeks, months or years, rounded down. */
    private static long unitsBetween(StepSize size, LocalDate from, LocalDate to) {
        return switch (size.unit()) {
            case SECOND, MINUTE, HOUR, DAY -> to.toEpochDay() - from.toEpochDay();
            case WEEK -> Math.floorDiv(to.toEpochDay() - from.toEpochDay(), 7);
            case MONTH -> monthsBetween(from, to);
            case YEAR -> Math.floorDiv(monthsBetween(from, to), 12);
        };
    }

    private static long monthsBetween(LocalDate from, LocalDate to) {
        long months = (to.getYear() - from.getYear()) * 12L + to.getMonthValue() - from.getMonthValue();
        return to.getDayOfMonth() < from.getDayOfMonth() ? months - 1 : months;
    }

    private static LocalDate plusUnits(StepSize size, LocalDate day, long units) {
        return switch (size.unit()) {
            case SECOND, MINUTE, HOUR, DAY -> day.plusDays(units);
            case WEEK -> day.plusWeeks(units);
            case MONTH -> day.plusMonths(units);
            case YEAR -> day.plusYears(units);
        };
    }
}
