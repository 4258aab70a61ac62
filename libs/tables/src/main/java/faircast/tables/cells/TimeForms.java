package faircast.tables.cells;

import faircast.tables.cells.CellTime.Period;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Every way in which one cell can be read as a time. {@link TimeColumn} decides which of them is meant. */
public final class TimeForms {
    private static final int MAX_LENGTH = 70;
    private static final Pattern NUMBER = Pattern.compile("\\d+(?:[.,]\\d+)?(?:e\\+?\\d{1,2})?");
    private static final Pattern YEAR_AND_MONTH = Pattern.compile("\\d{4}\\.(?!00)\\d\\d|\\d\\d?\\.\\d{4}");
    private static final Pattern PACKED =
            Pattern.compile("((?:19|20)\\d{6})[t_ ]?(\\d\\d)(\\d\\d)?(\\d\\d)?(z|[-+]\\d{4})?");
    private static final Pattern WITH_CLOCK = Pattern.compile(
            "(?<date>.+?)(?:t|,? (?:at |- )?|_|:)"
                    + "(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?|(?= ?[ap]\\.?m))"
                    + " ?(?:(?<half>[ap])\\.?m\\.?)? ?(?<zone>[a-z]{1,4})? ?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)?(?: ?\\[.+]| [a-z]{3,4})?");
    private static final Pattern HOUR_ALONE = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d[t ]\\d\\d)(z?)");
    private static final Pattern DOTTED_CLOCK =
            Pattern.compile("(?<=\\d{2} \\d{1,2})\\.(\\d\\d)(?:\\.(\\d\\d))?(?=(\\.\\d{3,9})?( [ap]m)?$)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("([a-z]{3} [a-z]{3} \\d\\d?)( \\d\\d:\\d\\d:\\d\\d(?: \\S+)?)( \\d{4})");
    private static final Pattern SPAN =
            Pattern.compile("(.{6,}?)(?: ?– ?| - | to |(?<=\\d{4}-\\d\\d-\\d\\d)/|(?<=/\\d{2,4})-)(.{4,})");
    private static final Pattern ASIDE = Pattern.compile(" ?(?:\\[[^/]*]|\\(.*\\)|[*†‡¹²³]+)$|^'");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final LocalDateTime SERIAL_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** Abbreviations that are in common use for one offset. */
    private static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("bst", 1),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("cst", -6),
            Map.entry("cdt", -5),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7));

    private TimeForms() {}

    public static boolean isTime(String cell) {
        return !read(cell).isEmpty();
    }

    /** The readings by style; none if the text is not a time. */
    public static Map<TimeStyle, CellTime> read(String cell) {
        if (cell.length() > MAX_LENGTH || cell.chars().noneMatch(Character::isDigit)) {
            return Map.of();
        }
        String spaced = SPACES.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll(" ");
        String text = ASIDE.matcher(spaced.strip()).replaceAll("");
        try {
            if (NUMBER.matcher(text).matches() && !YEAR_AND_MONTH.matcher(text).matches()) {
                return ofNumber(new BigDecimal(text.replace(',', '.')));
            }
            Matcher clock =
                    WITH_CLOCK.matcher(withColons(HourSpans.evidentStartOf(text).orElse(text)));
            Map<TimeStyle, CellTime> readings = clock.matches() ? ofDateAndClock(clock) : DateForms.read(text);
            return readings.isEmpty() ? ofSpan(text) : readings;
        } catch (DateTimeException e) {
            return Map.of();
        }
    }

    /** Whether the text is a time, and could not as well be a plain number. */
    public static boolean isEvident(String text) {
        return !Numbers.isNumber(text) && !read(text).isEmpty();
    }

    /** A spreadsheet's count of days, to the nearest second. */
    public static LocalDateTime ofSerial(double days) {
        return SERIAL_ZERO.plusSeconds(Math.round(days * Duration.ofDays(1).toSeconds()));
    }

    /** Whether a word names a month. */
    public static boolean isMonthName(String word) {
        return word.length() >= 3 && word.length() <= 10 && MonthNames.numberOf(word) > 0;
    }

    /** The two ends of a span such as {@code 2024-09-02/2024-12-20}, or else the text alone. */
    public static List<String> endsOf(String cell) {
        Matcher span =
                SPAN.matcher(SPACES.matcher(cell.toLowerCase(Locale.ROOT)).replaceAll(" "));
        return cell.length() <= MAX_LENGTH && span.matches() && isTime(span.group(1)) && isTime(span.group(2))
                ? List.of(span.group(1), span.group(2))
                : List.of(cell);
    }

    /** A span of seven days is a week, and is dated by its last day. Any other span is dated by its start. */
    private static Map<TimeStyle, CellTime> ofSpan(String text) {
        Matcher span = SPAN.matcher(text);
        Map<TimeStyle, CellTime> readings = new EnumMap<>(TimeStyle.class);
        if (span.matches() && span.group(1).contains(":")) {
            boolean hasEnd = TimesOfDay.startOf(span.group(2)).isPresent()
                    || !read(span.group(2)).isEmpty();
            return hasEnd ? read(span.group(1)) : readings;
        }
        if (span.matches()) {
            Map<TimeStyle, CellTime> ends = DateForms.read(span.group(2));
            DateForms.read(span.group(1)).forEach((style, first) -> {
                CellTime last = ends.get(style);
                if (last != null
                        && first.period() == Period.DAY
                        && last.period() == Period.DAY
                        && last.local().isAfter(first.local())) {
                    readings.put(style, first.local().plusDays(6).equals(last.local()) ? last : first);
                }
            });
        }
        return readings;
    }

    private static String withColons(String text) {
        Matcher yearLast = YEAR_LAST.matcher(text);
        if (yearLast.matches()) {
            return yearLast.replaceFirst("$1$3$2");
        }
        Matcher packed = PACKED.matcher(text);
        if (packed.matches()) {
            String rest = packed.replaceFirst("$3$4") + "0000";
            return packed.replaceFirst("$1 $2:" + rest.substring(0, 2) + ":" + rest.substring(2, 4) + "$5");
        }
        Matcher hour = HOUR_ALONE.matcher(text);
        return hour.matches()
                ? hour.replaceFirst("$1:00$2")
                : DOTTED_CLOCK
                        .matcher(text)
                        .replaceFirst(dotted -> dotted.group().replace('.', ':'));
    }

    /** The number of digits tells a year, a serial, a packed date and a count from 1970 apart. */
    private static Map<TimeStyle, CellTime> ofNumber(BigDecimal number) {
        String whole = number.toBigInteger().toString();
        boolean isWhole = number.stripTrailingZeros().scale() <= 0;
        Map<TimeStyle, CellTime> readings = new EnumMap<>(TimeStyle.class);
        switch (whole.length()) {
            case 4, 6, 8 -> readings.putAll(isWhole ? DateForms.read(whole) : Map.of());
            case 5 -> {
                LocalDateTime time = ofSerial(number.doubleValue());
                if (time.getYear() < 2100) {
                    readings.put(TimeStyle.PLAIN, new CellTime(time, null, isWhole ? Period.DAY : Period.INSTANT));
                }
            }
            case 9, 10 -> readings.put(TimeStyle.EPOCH, ofEpoch(number.movePointRight(3)));
            case 12, 13 -> readings.put(TimeStyle.EPOCH, ofEpoch(number));
            case 16, 19 -> readings.put(TimeStyle.EPOCH, ofEpoch(number.movePointLeft(whole.length() - 13)));
            default -> {}
        }
        if (isWhole && PACKED.matcher(whole).matches()) {
            read(withColons(whole)).values().forEach(moment -> readings.put(TimeStyle.YMD, moment));
        }
        return readings;
    }

    private static CellTime ofEpoch(BigDecimal millis) {
        Instant instant =
                Instant.ofEpochMilli(millis.setScale(0, RoundingMode.HALF_UP).longValue());
        ZoneId utc = ZoneOffset.UTC;
        return new CellTime(LocalDateTime.ofInstant(instant, utc), ZoneOffset.UTC, Period.INSTANT);
    }

    private static Map<TimeStyle, CellTime> ofDateAndClock(Matcher clock) {
        Duration sinceMidnight = sinceMidnight(clock);
        ZoneOffset offset = offsetOf(clock);
        Map<TimeStyle, CellTime> readings = new EnumMap<>(TimeStyle.class);
        DateForms.read(clock.group("date")).forEach((style, date) -> {
            if (date.period() == Period.DAY) {
                readings.put(style, new CellTime(date.local().plus(sinceMidnight), offset, Period.INSTANT));
            }
        });
        return readings;
    }

    private static Duration sinceMidnight(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        int minute = orZero(clock.group("minute"));
        int second = orZero(clock.group("second"));
        String half = clock.group("half");
        if (minute > 59 || second > 59 || (half != null && hour > 12) || hour * 3_600 + minute * 60 + second > 86_400) {
            throw new DateTimeException("no such time of day");
        }
        if (half != null) {
            hour = hour % 12 + (half.equals("p") ? 12 : 0);
        }
        String fraction = clock.group("fraction");
        int millis = fraction == null ? 0 : Integer.parseInt((fraction + "00").substring(0, 3));
        return Duration.ofHours(hour).plusMinutes(minute).plusSeconds(second).plusMillis(millis);
    }

    private static @Nullable ZoneOffset offsetOf(Matcher clock) {
        String offset = clock.group("offset");
        if (offset != null) {
            return ZoneOffset.of(offset.replaceFirst("^(.)(\\d)(?=:|\\d\\d$)", "$10$2"));
        }
        String zone = clock.group("zone");
        if (zone == null) {
            return null;
        }
        Integer hours = ZONE_HOURS.get(zone);
        if (hours == null) {
            throw new DateTimeException("no such zone");
        }
        return ZoneOffset.ofHours(hours);
    }

    private static int orZero(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
