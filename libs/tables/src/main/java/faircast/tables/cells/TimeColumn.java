package faircast.tables.cells;

import faircast.core.settings.Settings;
import faircast.tables.cells.CellTime.Period;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one column's times, all in one style. It looks through the column only when a cell leaves the style open. */
public final class TimeColumn {
    static final int MAX_TERMS = 6;

    private static final int MAX_REMEMBERED = 200_000;

    /**
     * What is known about the style before the column is read.
     *
     * @param given the style that the user set
     * @param setting the key by which the user can set it; absent for a file that has no settings
     * @param usualWeeks the calendar of numbered weeks when nothing says which
     */
    public record Hints(Optional<TimeStyle> given, Optional<String> setting, TimeStyle usualWeeks) {
        public static final Hints NONE = new Hints(Optional.empty(), Optional.empty(), TimeStyle.MMWR_WEEKS);
    }

    private final String name;
    private final Hints hints;
    private final Supplier<Stream<String>> column;
    private final Map<String, CellTime> remembered = new HashMap<>();
    private @Nullable TimeStyle style;
    private List<Integer> termCodes = List.of();
    private boolean hasYears;
    private @Nullable Boolean hasSpans;

    /** The supplier gives all the column's cells, from the top. */
    public TimeColumn(String name, Hints hints, Supplier<Stream<String>> column) {
        this.name = name;
        this.hints = hints;
        this.column = column;
        this.style = hints.given().orElse(null);
    }

    /** Throws {@link DateTimeException}, with a message for the user, if the text is not a time or is ambiguous. */
    public CellTime read(String text) {
        CellTime moment = remembered.get(text);
        if (moment == null) {
            moment = choose(
                    text,
                    TimeForms.read(
                            HourSpans.startOf(text).filter(unused -> hasSpans()).orElse(text)));
            if (remembered.size() < MAX_REMEMBERED) {
                remembered.put(text, moment);
            }
        }
        return moment;
    }

    /** Whether the text has been read already. It is a quick test that a cell is a time. */
    public boolean knows(String text) {
        return remembered.containsKey(text);
    }

    /** The style, if the column's times needed one and the user did not set it. */
    public Optional<TimeStyle> inferred() {
        return Optional.ofNullable(style).filter(found -> hints.given().isEmpty() && found != TimeStyle.PLAIN);
    }

    /** A reader of later cells that keeps to what was decided for these, and decides nothing more. */
    public TimeColumn settled() {
        TimeColumn settled = new TimeColumn(name, hints, Stream::empty);
        settled.style = style == null ? TimeStyle.PLAIN : style;
        settled.termCodes = termCodes;
        settled.hasYears = hasYears;
        settled.hasSpans = Boolean.TRUE.equals(hasSpans);
        return settled;
    }

    private CellTime choose(String text, Map<TimeStyle, CellTime> readings) {
        requireYear(text);
        CellTime moment = readings.get(TimeStyle.PLAIN);
        if (moment == null && !readings.isEmpty()) {
            style = style == null ? decide(text) : style;
            moment = readings.get(style);
        }
        if (moment != null) {
            return readings.containsKey(TimeStyle.PLAIN) || style != TimeStyle.TERM_CODES ? moment : termOf(moment);
        }
        String why = style == null
                ? "; write it as 2020-10-03 or 2020-10-03T08:05"
                : hints.given().isPresent()
                        ? " (" + hints.setting().orElseThrow() + " says " + style.meaning() + ")"
                        : " (other rows are " + style.meaning() + ")";
        throw new DateTimeException(CellText.shown(text) + " is not a date" + why);
    }

    private boolean hasSpans() {
        if (hasSpans == null) {
            try (Stream<String> texts = column.get()) {
                hasSpans = HourSpans.areSpans(texts);
            }
        }
        return hasSpans;
    }

    private void requireYear(String text) {
        if (hasYears || hints.given().isPresent() || !MonthAndNumber.matches(text)) {
            return;
        }
        try (Stream<String> texts = column.get()) {
            hasYears = MonthAndNumber.areMonths(texts.iterator());
        }
        if (!hasYears) {
            throw new DateTimeException(CellText.shown(text) + " seems to be a day with no year; write it as 2020-10-03"
                    + hints.setting()
                            .map(key -> ", or if the number is the year, use --set " + key + "=months")
                            .orElse(""));
        }
    }

    /** The term that a code stands for, by its rank among the column's codes. */
    private CellTime termOf(CellTime coded) {
        if (termCodes.isEmpty()) {
            try (Stream<String> texts = column.get()) {
                termCodes = texts.distinct()
                        .flatMap(text -> Stream.ofNullable(TimeForms.read(text).get(TimeStyle.TERM_CODES)))
                        .map(each -> each.local().getDayOfYear())
                        .distinct()
                        .sorted()
                        .toList();
            }
        }
        if (termCodes.size() > MAX_TERMS) {
            throw new DateTimeException("the times have " + termCodes.size()
                    + " codes of terms, and a year has at most " + MAX_TERMS + "; keep the main terms, with rows.keep");
        }
        // Five terms take the first five of six two-month steps, since a step is a whole number of months.
        int month = 1 + termCodes.indexOf(coded.local().getDayOfYear()) * (12 / termCodes.size());
        return CellTime.of(LocalDate.of(coded.local().getYear(), month, 1), Period.TERM);
    }

    private TimeStyle decide(String text) {
        List<TimeStyle> styles;
        try (Stream<String> texts = column.get()) {
            styles = StyleChoice.of(texts.iterator(), name, hints.usualWeeks());
        }
        if (styles.size() == 1) {
            return styles.get(0);
        }
        String remedy = hints.setting()
                .map(key -> "say which with " + either(styles, each -> "--set " + key + "=" + Settings.word(each)))
                .orElse("write the year first, as in 2020-10-03");
        throw new DateTimeException(CellText.shown(text) + " is an ambiguous date: it could be "
                + either(styles, TimeStyle::meaning) + "; " + remedy);
    }

    private static String either(List<TimeStyle> styles, Function<TimeStyle, String> wording) {
        return styles.stream().map(wording).collect(Collectors.joining(" or "));
    }
}
