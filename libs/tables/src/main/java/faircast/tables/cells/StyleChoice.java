package faircast.tables.cells;

import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Decides from a whole column which style its times are in. */
final class StyleChoice {
    /** More than twelve, so that one year's months cannot be mistaken for the first days of January. */
    private static final int MIN_DATES_FOR_SPACING = 13;

    private static final Set<TimeStyle> WEEKS = EnumSet.of(TimeStyle.MMWR_WEEKS, TimeStyle.ISO_WEEKS);
    private static final Pattern TERM = Pattern.compile("term(code|id)?|semester|trimester");
    private static final Pattern ISO_WEEK = Pattern.compile("(?i).*\\d-?w\\d.*|kw.*");

    private final Map<TimeStyle, NavigableSet<LocalDate>> days = new EnumMap<>(TimeStyle.class);
    private final boolean namesTerms;
    private boolean stylesDiffer;
    private boolean isoNotation;

    private StyleChoice(boolean namesTerms) {
        this.namesTerms = namesTerms;
    }

    /**
     * The styles that stay possible: one, unless the column is ambiguous.
     *
     * @param name the column's name, which may say that it holds weeks, and of which calendar
     * @param usualWeeks the calendar of weeks when nothing says which
     */
    static List<TimeStyle> of(Iterator<String> texts, String name, TimeStyle usualWeeks) {
        StyleChoice choice = new StyleChoice(ColumnNames.says(name, TERM));
        while (choice.days.size() != 1 && texts.hasNext()) {
            choice.add(texts.next());
        }
        choice.narrowNumberedPeriods(ColumnNames.key(name), usualWeeks);
        choice.narrowOrder();
        return List.copyOf(choice.days.keySet());
    }

    /** A text that no remaining style can read is a mistake, which is reported when its row is reached. */
    private void add(String text) {
        Map<TimeStyle, CellTime> readings = TimeForms.read(text);
        if (days.isEmpty() && !readings.containsKey(TimeStyle.PLAIN)) {
            readings.keySet().stream()
                    .filter(style -> style != TimeStyle.TERM_CODES || namesTerms || readings.size() == 1)
                    .forEach(style -> days.put(style, new TreeSet<>()));
            isoNotation = ISO_WEEK.matcher(text).matches();
        }
        if (readings.keySet().stream().anyMatch(days::containsKey)) {
            days.keySet().retainAll(readings.keySet());
            stylesDiffer |= days.keySet().stream().map(readings::get).distinct().count() > 1;
            readings.forEach((style, moment) -> daysOf(style).add(moment.local().toLocalDate()));
        }
    }

    private NavigableSet<LocalDate> daysOf(TimeStyle style) {
        return days.getOrDefault(style, new TreeSet<>());
    }

    private void narrowNumberedPeriods(String name, TimeStyle usualWeeks) {
        if (name.matches(".*(week|mmwr|epi|woche|semaine|semana).*|.*wk")) {
            prefer(WEEKS);
        }
        if (daysOf(TimeStyle.SCHOOL_YEARS).size() > 1 || !days.containsKey(TimeStyle.MONTHS)) {
            prefer(Set.of(TimeStyle.SCHOOL_YEARS));
        }
        if (daysOf(TimeStyle.TERM_CODES).stream()
                        .map(LocalDate::getDayOfYear)
                        .distinct()
                        .count()
                <= TimeColumn.MAX_TERMS) {
            prefer(Set.of(TimeStyle.TERM_CODES));
        }
        prefer(Set.of(TimeStyle.MONTHS));
        if (name.matches(".*(mmwr|epi|cdc).*")) {
            prefer(Set.of(TimeStyle.MMWR_WEEKS));
        }
        prefer(Set.of(isoNotation || name.contains("iso") ? TimeStyle.ISO_WEEKS : usualWeeks));
        if (days.containsKey(TimeStyle.EPOCH)) {
            prefer(Set.of(TimeStyle.YMD));
        }
    }

    private void narrowOrder() {
        if (!stylesDiffer) {
            days.keySet().stream().findFirst().ifPresent(first -> prefer(Set.of(first)));
        }
        List<TimeStyle> even =
                days.keySet().stream().filter(this::isEvenlySpaced).toList();
        if (even.size() == 1) {
            prefer(Set.copyOf(even));
        }
        // Read with the year first, a few days of 22/01/20 would be spread over as many years.
        if (days.size() > 1
                && days.keySet().stream().min(Comparator.comparing(this::span)).orElseThrow() != TimeStyle.YMD) {
            days.remove(TimeStyle.YMD);
        }
    }

    private void prefer(Set<TimeStyle> styles) {
        if (styles.stream().anyMatch(days::containsKey)) {
            days.keySet().retainAll(styles);
        }
    }

    private Duration span(TimeStyle style) {
        return Duration.ofDays(
                daysOf(style).last().toEpochDay() - daysOf(style).first().toEpochDay());
    }

    /**
     * Dates read with day and month swapped fall in short runs with jumps between them. A weekend or a few lost months
     * is not such a jump.
     */
    private boolean isEvenlySpaced(TimeStyle style) {
        long[] sorted = daysOf(style).stream().mapToLong(LocalDate::toEpochDay).toArray();
        long shortest = Long.MAX_VALUE;
        long longest = 0;
        for (int i = 1; i < sorted.length; i++) {
            shortest = Math.min(shortest, sorted[i] - sorted[i - 1]);
            longest = Math.max(longest, sorted[i] - sorted[i - 1]);
        }
        return sorted.length >= MIN_DATES_FOR_SPACING && longest <= 5 * shortest;
    }
}
