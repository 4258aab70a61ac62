package faircast.kafka.source;

import faircast.kafka.wire.TextValues;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/** Times as text in a pattern of {@link DateTimeFormatter}. A date that does not exist is refused, and never adjusted. */
final class TimePattern {
    private static final ZonedDateTime EXAMPLE = ZonedDateTime.of(2012, 6, 7, 15, 5, 0, 0, ZoneOffset.UTC);

    private final String pattern;
    private final DateTimeFormatter formatter;

    /** Throws {@link IllegalArgumentException} unless the pattern can read what it writes. */
    TimePattern(String pattern) {
        this.pattern = pattern;
        try {
            this.formatter = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .parseDefaulting(ChronoField.ERA, 1)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT);
            parse(formatter.format(EXAMPLE), ZoneOffset.UTC);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException(
                    "must be a pattern with a whole date, such as MM/dd/yyyy HH:mm:ss, in which MM is the month, mm the"
                            + " minute and HH the hour from 0 to 23",
                    e);
        }
    }

    Instant parse(String text, ZoneId zone) {
        TemporalAccessor parsed = formatter.parse(text);
        if (parsed.isSupported(ChronoField.INSTANT_SECONDS)) {
            return Instant.from(parsed);
        }
        LocalDate date = parsed.isSupported(ChronoField.DAY_OF_MONTH)
                ? LocalDate.from(parsed)
                : YearMonth.from(parsed).atDay(1);
        LocalTime time = parsed.query(TemporalQueries.localTime());
        boolean hasPartOfTime =
                parsed.isSupported(ChronoField.HOUR_OF_AMPM) || parsed.isSupported(ChronoField.MINUTE_OF_HOUR);
        if (time == null && hasPartOfTime) {
            throw new DateTimeException("the hour is not known");
        }
        return TextValues.inZone(date.atTime(time == null ? LocalTime.MIDNIGHT : time), zone);
    }

    @Override
    public String toString() {
        return pattern;
    }
}
