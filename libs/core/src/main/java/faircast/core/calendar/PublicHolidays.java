package faircast.core.calendar;

import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import faircast.core.settings.Spelling;
import java.time.LocalDate;
import java.time.Year;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The days off in a country or one of its regions, from Jollyday. A holiday that is moved off a weekend counts on both
 * days. No other class names the library, so it loads only for a panel that has holidays.
 */
final class PublicHolidays {
    /** The JDK's Islamic calendar, which some countries' holidays need, ends not far outside these years. */
    private static final int MIN_YEAR = 1900;

    private static final int MAX_YEAR = 2150;
    private static final int MAX_SUGGESTIONS = 5;
    private static final Map<String, PublicHolidays> BY_CODE = new ConcurrentHashMap<>();

    private final HolidayManager country;
    private final String[] region;
    private final Map<Integer, Set<LocalDate>> byYear = new ConcurrentHashMap<>();

    private PublicHolidays(HolidayManager country, List<String> region) {
        this.country = country;
        this.region = region.toArray(String[]::new);
    }

    /** @throws IllegalArgumentException with a message that continues "It ...", if the code is not known */
    static PublicHolidays of(String code) {
        return BY_CODE.computeIfAbsent(code.strip().toUpperCase(Locale.ROOT), PublicHolidays::load);
    }

    private static PublicHolidays load(String code) {
        String id = code.split("-", -1)[0];
        Set<String> countries = HolidayManager.getSupportedCalendarCodes();
        if (!countries.contains(id)) {
            throw new IllegalArgumentException(
                    "must be the ISO code of a country that has a calendar, alone or with a region, such as DE, GB-ENG"
                            + " or US-CA; " + nearest(id, countries) + ". For other days, use events");
        }
        HolidayManager country = HolidayManager.getInstance(ManagerParameters.create(id));
        Map<String, List<String>> regions = new TreeMap<>();
        addRegions(id, List.of(), country.getCalendarHierarchy(), regions);
        // The library would answer for an unknown region with its country's holidays.
        List<String> region = regions.get(code);
        if (region == null) {
            throw new IllegalArgumentException(
                    regions.size() == 1
                            ? "must be " + id + " alone, whose calendar has no regions"
                            : "must be " + id + " or one of its regions; " + nearest(code, regions.keySet()));
        }
        return new PublicHolidays(country, region);
    }

    private static void addRegions(
            String code, List<String> path, CalendarHierarchy calendar, Map<String, List<String>> regions) {
        regions.put(code, path);
        calendar.getChildren()
                .forEach((id, child) -> addRegions(
                        code + "-" + id.toUpperCase(Locale.ROOT),
                        Stream.concat(path.stream(), Stream.of(id)).toList(),
                        child,
                        regions));
    }

    private static String nearest(String code, Collection<String> known) {
        Set<String> rest = new TreeSet<>(known);
        List<String> nearest = new ArrayList<>();
        while (nearest.size() < MAX_SUGGESTIONS && !rest.isEmpty()) {
            nearest.add(Spelling.nearest(code, rest).orElseThrow());
            nearest.forEach(rest::remove);
        }
        return "the nearest are " + String.join(", ", nearest);
    }

    boolean contains(LocalDate day) {
        return day.getYear() >= MIN_YEAR
                && day.getYear() <= MAX_YEAR
                && byYear.computeIfAbsent(day.getYear(), this::daysAround).contains(day);
    }

    /** A holiday can be moved into another year, as New Year's Day is to the Friday before. */
    private Set<LocalDate> daysAround(int year) {
        return IntStream.rangeClosed(year - 1, year + 1)
                .boxed()
                .flatMap(each -> country.getHolidays(Year.of(each), region).stream())
                .filter(holiday -> holiday.getType() != HolidayType.OBSERVANCE)
                .flatMap(holiday ->
                        Stream.concat(Stream.of(holiday.getActualDate()), holiday.getObservedDate().stream()))
                .collect(Collectors.toUnmodifiableSet());
    }
}
