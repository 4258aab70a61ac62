package faircast.tables.gather;

import faircast.core.time.StepSize;
import faircast.tables.cells.CellTime.Period;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * How often readings come.
 *
 * @param regular whether most readings follow the one before by about that much; events and visits do not
 * @param weekEnds for weekly readings, the day that they are dated by or that their calendar ends on
 * @param comesEarly whether the times cluster at the starts of intervals, and some come just before
 */
public record Spacing(StepSize size, boolean regular, Optional<DayOfWeek> weekEnds, boolean comesEarly) {
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final long[] ROUND_SECONDS = {
        1, 2, 5, 10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1_200, 1_800, 3_600, 7_200, 10_800, 14_400, 21_600,
        28_800, 43_200
    };

    /** Absent when there is only one time, and it does not name a period. */
    public static Optional<Spacing> of(TimedReadings timeline, int seriesCount) {
        List<Slot> slots = timeline.inOrder();
        Set<Period> periods = timeline.periods();
        if (periods.equals(Set.of(Period.ISO_WEEK)) || periods.equals(Set.of(Period.MMWR_WEEK))) {
            DayOfWeek last = periods.contains(Period.ISO_WEEK) ? DayOfWeek.SUNDAY : DayOfWeek.SATURDAY;
            return Optional.of(new Spacing(StepSize.parse("1w"), true, Optional.of(last), false));
        }
        if (periods.equals(Set.of(Period.TERM))) {
            return Optional.of(regular(monthsPerTerm(slots) + "mo"));
        }
        if (slots.size() < 2) {
            return periods.stream().findFirst().flatMap(Spacing::ofOne);
        }
        GapHistogram gaps = new GapHistogram(slots, seriesCount, slot -> slot.millis);
        if (gaps.median() > HOUR) {
            gaps = new GapHistogram(slots, seriesCount, Spacing::localMillis);
        }
        return Optional.of(gaps.median() < DAY * 3 / 4 ? onClock(gaps, slots) : onCalendar(slots, seriesCount));
    }

    private static Optional<Spacing> ofOne(Period period) {
        return switch (period) {
            case MONTH -> Optional.of(regular("1mo"));
            case QUARTER -> Optional.of(regular("3mo"));
            case HALF -> Optional.of(regular("6mo"));
            case YEAR -> Optional.of(regular("1y"));
            default -> Optional.empty();
        };
    }

    private static Spacing regular(String size) {
        return new Spacing(StepSize.parse(size), true, Optional.empty(), false);
    }

    /** The longest part of a year that keeps the terms apart. */
    private static int monthsPerTerm(List<Slot> slots) {
        Set<Integer> months =
                slots.stream().map(slot -> dateOf(slot).getMonthValue() - 1).collect(Collectors.toSet());
        return Stream.of(12, 6, 4, 3, 2)
                .filter(length ->
                        months.stream().map(month -> month / length).distinct().count() == months.size())
                .findFirst()
                .orElse(1);
    }

    private static Spacing onClock(GapHistogram gaps, List<Slot> slots) {
        long median = gaps.median();
        long divisor = gaps.divisor();
        boolean exact = divisor % 1_000 == 0 && gaps.share(gap -> gap == divisor) >= 0.05;
        long millis = exact
                ? divisor
                : 1_000
                        * LongStream.of(ROUND_SECONDS)
                                .boxed()
                                .min(Comparator.comparingDouble(seconds -> Math.abs(Math.log(seconds * 1e3 / median))))
                                .orElseThrow();
        boolean regular = gaps.share(gap -> Math.abs(gap - millis) <= millis * 2 / 5) >= 0.6;
        // Readings that keep exact gaps well off the mark, such as at 53 minutes past each hour, are meant to be there.
        long slack = exact ? millis / 20 : millis / 4;
        long[] offMark = slots.stream()
                .mapToLong(slot -> Math.floorMod(localMillis(slot) + millis / 2, millis) - millis / 2)
                .filter(offset -> Math.abs(offset) <= slack)
                .toArray();
        boolean comesEarly =
                offMark.length >= slots.size() * 0.9 && Arrays.stream(offMark).anyMatch(offset -> offset < 0);
        return new Spacing(StepSize.parse(millis / 1_000 + "s"), regular, Optional.empty(), comesEarly);
    }

    private static Spacing onCalendar(List<Slot> slots, int seriesCount) {
        GapHistogram days =
                new GapHistogram(slots, seriesCount, slot -> dateOf(slot).toEpochDay());
        if (days.isEmpty()) {
            return regular("1d");
        }
        long dayKinds = slots.stream()
                .map(Spacing::dateOf)
                .map(date -> date.plusDays(1).getDayOfMonth() == 1 ? 0 : date.getDayOfMonth())
                .distinct()
                .count();
        boolean monthly = days.median() >= 26 && (dayKinds == 1 || days.divisor() % 7 != 0 || days.median() > 100);
        GapHistogram gaps = monthly
                ? new GapHistogram(
                        slots,
                        seriesCount,
                        slot -> dateOf(slot).getYear() * 12L + dateOf(slot).getMonthValue())
                : days;
        if (gaps.isEmpty()) {
            return regular("1mo");
        }
        if (monthly && comesByTerm(slots, gaps)) {
            return regular(monthsPerTerm(slots) + "mo");
        }
        long count = unitOf(gaps);
        StepSize size = StepSize.parse(Math.min(count, 99_999) + (monthly ? "mo" : "d"));
        Optional<DayOfWeek> weekEnds = slots.stream()
                .filter(slot -> size.unit() == StepSize.Unit.WEEK)
                .collect(
                        Collectors.groupingBy(slot -> dateOf(slot).getDayOfWeek(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
        return new Spacing(size, gaps.share(gap -> gap == count) >= 0.6, weekEnds, false);
    }

    /** Whether readings fall in the same few months of each year, at uneven gaps, as a census of each term does. */
    private static boolean comesByTerm(List<Slot> slots, GapHistogram months) {
        long kinds =
                slots.stream().map(slot -> dateOf(slot).getMonth()).distinct().count();
        return kinds <= 4 && slots.size() >= 2 * kinds && months.divisor() == 1 && months.median() > 1;
    }

    /**
     * The median gap if the others are near its multiples, as when a holiday moves a report; otherwise the greatest
     * common divisor.
     */
    private static long unitOf(GapHistogram gaps) {
        long median = gaps.median();
        boolean hasJitter = gaps.share(gap -> gap < median * 0.55) == 0
                && gaps.share(gap -> Math.abs(gap - Math.round((double) gap / median) * median) <= median * 0.3) >= 0.8;
        return hasJitter && (median % 7 == 0 || median % 3 == 0) ? median : gaps.divisor();
    }

    private static long localMillis(Slot slot) {
        return slot.millis + slot.offsetSeconds * 1_000L;
    }

    /** The date as it was written. */
    static LocalDate dateOf(Slot slot) {
        return LocalDate.ofEpochDay(Math.floorDiv(localMillis(slot), DAY));
    }
}
