package faircast.core.calendar;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The settings that give a panel's holidays and dated events. */
public final class EventSettings {
    public static final String HOLIDAYS = "holidays";
    public static final String EVENTS = "events";
    public static final List<String> KEYS = List.of(HOLIDAYS, EVENTS + ".*");

    /** Each name is an input of the models, with an effect to be learned from the few steps that it covers. */
    public static final int MAX_NAMES = 8;
    /** For one name. All of a panel's settings travel in one record. */
    public static final int MAX_SPANS = 2_000;

    private EventSettings() {}

    /** Throws {@link InputException} if they cannot be used. */
    public static void check(Settings settings) {
        read(settings);
    }

    /** Each event's test of a day, in the order of {@link DatedEvents#names}. */
    static Map<String, Predicate<LocalDate>> read(Settings settings) {
        if (settings.has(EVENTS)) {
            throw settings.invalid(EVENTS, "names a file, which only the commands read; give events.NAME its days");
        }
        List<String> names = settings.namesUnder(EVENTS).stream().sorted().toList();
        if (names.size() > MAX_NAMES) {
            throw new InputException("the panel has " + names.size() + " events (" + String.join(", ", names)
                    + "), and can have " + MAX_NAMES + "; give one name to those that have the same effect");
        }
        Map<String, Predicate<LocalDate>> events = new LinkedHashMap<>();
        settings.parsed(HOLIDAYS, code -> PublicHolidays.of(code))
                .ifPresent(holidays -> events.put(DatedEvents.HOLIDAY, holidays::contains));
        for (String name : names) {
            events.merge(name, days(settings, name), Predicate::or);
        }
        return events;
    }

    private static Predicate<LocalDate> days(Settings settings, String name) {
        String key = EVENTS + "." + name;
        List<String> items = settings.items(key);
        if (items.isEmpty()) {
            throw new InputException(
                    "the setting " + key + " needs its days, as in [2024-09-02/2024-12-20, 2025-01-06]");
        }
        if (items.size() > MAX_SPANS) {
            throw new InputException("the setting " + key + " has " + items.size()
                    + " days or spans of days, and can have " + MAX_SPANS);
        }
        NavigableMap<LocalDate, LocalDate> lastByFirst = new TreeMap<>();
        DaySpan.merged(items.stream().map(item -> span(key, item)).toList())
                .forEach(span -> lastByFirst.put(span.first(), span.last()));
        return day -> {
            Map.Entry<LocalDate, LocalDate> span = lastByFirst.floorEntry(day);
            return span != null && !day.isAfter(span.getValue());
        };
    }

    private static DaySpan span(String key, String item) {
        try {
            return DaySpan.parse(item);
        } catch (IllegalArgumentException e) {
            throw new InputException("the setting " + key + " has \"" + item + "\", which " + e.getMessage(), e);
        }
    }
}
