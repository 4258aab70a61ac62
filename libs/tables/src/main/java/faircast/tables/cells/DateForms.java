package faircast.tables.cells;

import faircast.tables.cells.CellTime.Period;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a day, week, month, quarter, term or year. The text is split into numbers and words, and matched by the
 * sequence of their kinds, its shape: {@code 5 Jan 2020} is {@code nMY}, where Y has four digits, n has one or two, and
 * M is a month's name.
 */
final class DateForms {
    private static final Pattern TOKEN =
            Pattern.compile("(\\d+)(?:st|nd|rd|th|er)?|(\\p{L}[\\p{L}\\p{M}]*)|[-–/.,_' ]");
    private static final Pattern FILLER =
            Pattern.compile("(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
                    + "|of|de|ending|ended|beginning|starting|commencing|semester|term|year|yr|ay|sy|fy|cy|x|年|月|日");
    private static final Map<String, Character> WORDS = Map.of(
            "q", 'Q', "qtr", 'Q', "quarter", 'Q', "w", 'W', "wk", 'W', "week", 'W', "kw", 'W', "h", 'H', "s", 'H', "m",
            'P');
    private static final Pattern MMWR = Pattern.compile("ew|mmwr|epiweek");

    /** Each term gets a month that keeps it apart from the others, whether a year has two, three or four. */
    private static final Map<String, Integer> TERMS =
            Map.of("winter", 1, "spring", 4, "summer", 7, "fall", 10, "autumn", 10);

    private static final Map<String, String> SHORT_TERMS =
            Map.of("wi", "winter", "sp", "spring", "su", "summer", "fa", "fall");
    private static final Pattern SHORT_TERM = Pattern.compile("\\d{4}[-/ ]?(wi|sp|su|fa)|(wi|sp|su|fa)[-/ ]?\\d{4}");
    private static final Pattern SHORT_YEAR = Pattern.compile("[afs]y ?'?(\\d\\d)((?:[-–/]\\d\\d)?)");
    private static final Pattern TWO_YEARS = Pattern.compile("((19|20)\\d\\d){2}");
    private static final int FIRST_YEAR = 1500;
    private static final int LAST_YEAR = 2100;

    private final StringBuilder shape = new StringBuilder();
    private final List<Integer> values = new ArrayList<>();
    private final Map<TimeStyle, CellTime> readings = new EnumMap<>(TimeStyle.class);
    private boolean startsWithTwoDigits;

    private DateForms() {}

    /** Every way to read a text that is in lower case and has no time of day. */
    static Map<TimeStyle, CellTime> read(String text) {
        DateForms forms = new DateForms();
        if (!text.startsWith("-") && forms.cut(spelledOut(text))) {
            forms.readDay();
            forms.readPeriod();
        }
        return forms.readings;
    }

    /** Writes short forms in full. Two letters are a term only beside a whole year, since WI-01 and SP 12 are a district and a road. */
    private static String spelledOut(String text) {
        if (TWO_YEARS.matcher(text).matches()) {
            return text.substring(0, 4) + "-" + text.substring(4);
        }
        Matcher year = SHORT_YEAR.matcher(text);
        if (year.matches()) {
            return year.replaceFirst((Integer.parseInt(year.group(1)) < 50 ? "20" : "19") + "$1$2");
        }
        return SHORT_TERM.matcher(text).matches()
                ? text.replaceFirst("[a-z]+", SHORT_TERMS.getOrDefault(text.replaceAll("[^a-z]", ""), "?"))
                : text;
    }

    private boolean cut(String text) {
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; at < text.length(); at = token.end()) {
            if (!token.region(at, text.length()).lookingAt()) {
                return false;
            }
            if (token.group(1) != null) {
                addDigits(token.group(1));
            } else if (token.group(2) != null && !FILLER.matcher(token.group(2)).matches()) {
                addWord(token.group(2));
            }
        }
        return true;
    }

    private void addDigits(String digits) {
        startsWithTwoDigits |= shape.isEmpty() && digits.length() == 2;
        switch (digits.length()) {
            case 1, 2 -> add('n', Integer.parseInt(digits));
            case 4, 6, 8 -> {
                add('Y', Integer.parseInt(digits.substring(0, 4)));
                for (int at = 4; at < digits.length(); at += 2) {
                    add('n', Integer.parseInt(digits.substring(at, at + 2)));
                }
            }
            default -> add('?', 0);
        }
    }

    private void addWord(String word) {
        Character kind = MMWR.matcher(word).matches() ? Character.valueOf('E') : WORDS.get(word);
        Integer term = TERMS.get(word);
        if (kind != null) {
            shape.append(kind.charValue());
        } else if (term != null) {
            add('T', term);
        } else {
            int month = MonthNames.numberOf(word);
            add(month > 0 ? 'M' : '?', month);
        }
    }

    private void add(char kind, int value) {
        shape.append(kind);
        values.add(value);
    }

    private void readDay() {
        // "Week ending 5 Jan 2020" names a day.
        switch (shape.length() == 4 && shape.charAt(0) == 'W' ? shape.substring(1) : shape.toString()) {
            case "Ynn", "YMn", "YPnn" -> day(TimeStyle.PLAIN, at(0), at(1), at(2));
            case "nMY", "nMn" -> day(TimeStyle.PLAIN, year(2), at(1), at(0));
            case "MnY", "Mnn" -> day(TimeStyle.PLAIN, year(2), at(0), at(1));
            case "nnY", "nnn" -> {
                day(TimeStyle.MDY, year(2), at(0), at(1));
                day(TimeStyle.DMY, year(2), at(1), at(0));
                if (startsWithTwoDigits && at(2) < 100) {
                    day(TimeStyle.YMD, year(0), at(1), at(2));
                }
            }
            default -> {}
        }
    }

    private void readPeriod() {
        switch (shape.toString()) {
            case "Y" -> month(TimeStyle.PLAIN, at(0), 1, Period.YEAR);
            case "YY" -> schoolYear(at(1) == at(0) + 1);
            case "Yn" -> {
                month(TimeStyle.MONTHS, at(0), at(1), Period.MONTH);
                schoolYear(at(1) == (at(0) + 1) % 100);
                weeks(at(0), at(1));
                numberedTerm(at(0), at(1));
            }
            case "YM", "YPn", "nM" -> month(TimeStyle.PLAIN, year(0), at(1), Period.MONTH);
            case "MY", "Mn", "nY" -> month(TimeStyle.PLAIN, year(1), at(0), Period.MONTH);
            case "YQn" -> month(TimeStyle.PLAIN, at(0), at(1) * 3 - 2, Period.QUARTER);
            case "QnY", "Qnn", "nQY", "nQn" -> month(TimeStyle.PLAIN, year(1), at(0) * 3 - 2, Period.QUARTER);
            case "YHn" -> month(TimeStyle.PLAIN, at(0), at(1) * 6 - 5, Period.HALF);
            case "HnY" -> month(TimeStyle.PLAIN, at(1), at(0) * 6 - 5, Period.HALF);
            case "YT" -> month(TimeStyle.PLAIN, at(0), at(1), Period.TERM);
            case "TY", "Tn" -> month(TimeStyle.PLAIN, year(1), at(0), Period.TERM);
            case "YnT", "YYT" -> termOfSchoolYear(at(0), at(1), at(2));
            case "TYn", "TYY" -> termOfSchoolYear(at(1), at(2), at(0));
            case "YWn" -> weeks(at(0), at(1));
            case "WnY" -> weeks(at(1), at(0));
            case "EYn", "YEn", "EWYn", "YEWn" -> week(TimeStyle.PLAIN, at(0), at(1), Period.MMWR_WEEK);
            case "EnY", "EWnY" -> week(TimeStyle.PLAIN, at(1), at(0), Period.MMWR_WEEK);
            case "YWnn" -> dayOfIsoWeek(at(0), at(1), at(2));
            default -> {}
        }
    }

    private int at(int position) {
        return values.get(position);
    }

    /** Two digits stand for a year from 1950 to 2049. */
    private int year(int position) {
        int year = at(position);
        return year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
    }

    private void day(TimeStyle style, int year, int month, int day) {
        if (isMonth(year, month) && YearMonth.of(year, month).isValidDay(day)) {
            readings.put(style, CellTime.of(LocalDate.of(year, month, day), Period.DAY));
        }
    }

    private void month(TimeStyle style, int year, int month, Period period) {
        if (isMonth(year, month)) {
            readings.put(style, CellTime.of(LocalDate.of(year, month, 1), period));
        }
    }

    private void schoolYear(boolean followsOn) {
        if (followsOn) {
            month(TimeStyle.SCHOOL_YEARS, at(0), 1, Period.YEAR);
        }
    }

    /**
     * Where in the year a code such as 30 falls depends on the column's other codes. Until {@link TimeColumn} ranks
     * them, the code is stored as the day of the year.
     */
    private void numberedTerm(int year, int code) {
        if (isMonth(year, 1) && code > 0 && (code <= 53 || code % 5 == 0)) {
            readings.put(TimeStyle.TERM_CODES, CellTime.of(LocalDate.ofYearDay(year, code), Period.TERM));
        }
    }

    /** A school year starts with the fall; its other terms are in the next calendar year. */
    private void termOfSchoolYear(int first, int second, int month) {
        if (second % 100 == (first + 1) % 100) {
            month(TimeStyle.PLAIN, month > 7 ? first : first + 1, month, Period.TERM);
        }
    }

    private void weeks(int year, int week) {
        week(TimeStyle.MMWR_WEEKS, year, week, Period.MMWR_WEEK);
        week(TimeStyle.ISO_WEEKS, year, week, Period.ISO_WEEK);
    }

    /** In both calendars week 1 holds 4 January, and a week belongs to the year of its fourth day. */
    private void week(TimeStyle style, int year, int week, Period calendar) {
        if (isMonth(year, 1)) {
            DayOfWeek first = calendar == Period.ISO_WEEK ? DayOfWeek.MONDAY : DayOfWeek.SUNDAY;
            LocalDate start = LocalDate.of(year, 1, 4)
                    .with(TemporalAdjusters.previousOrSame(first))
                    .plusWeeks(week - 1L);
            if (start.plusDays(3).getYear() == year) {
                readings.put(style, CellTime.of(start.with(TemporalAdjusters.next(DayOfWeek.WEDNESDAY)), calendar));
            }
        }
    }

    private void dayOfIsoWeek(int year, int week, int day) {
        week(TimeStyle.PLAIN, year, week, Period.ISO_WEEK);
        readings.computeIfPresent(
                TimeStyle.PLAIN,
                (style, wednesday) -> day < 1 || day > 7
                        ? null
                        : CellTime.of(wednesday.local().toLocalDate().plusDays(day - 3L), Period.DAY));
    }

    private static boolean isMonth(int year, int month) {
        return year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12;
    }
}
