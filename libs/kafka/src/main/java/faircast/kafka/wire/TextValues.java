package faircast.kafka.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Numbers and times that a record holds as text. */
public final class TextValues {
    private static final int MAX_SHOWN = 60;
    private static final Pattern NUMBER = Pattern.compile("[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|NaN|Infinity)");

    /** Databases write an offset as {@code +00} or {@code -0700} as often as {@code -07:00}. */
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .appendPattern("[XXXXX][XX][X]")
            .parseCaseSensitive()
            .appendPattern("['['VV']']")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private TextValues() {}

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /**
     * Reads ISO 8601, from a year alone to a time with an offset. Throws {@link java.time.DateTimeException}.
     *
     * @param zone asked only for a time that has no offset
     */
    public static Instant isoTime(String text, Supplier<ZoneId> zone) {
        String full = switch (text.length()) {
            case 4 -> text + "-01-01T00:00";
            case 7 -> text + "-01T00:00";
            case 10 -> text + "T00:00";
            default -> text.replace(' ', 'T');
        };
        TemporalAccessor time = ISO.parseBest(full, Instant::from, LocalDateTime::from);
        return time instanceof LocalDateTime local ? inZone(local, zone.get()) : Instant.from(time);
    }

    public static Instant inZone(LocalDateTime time, ZoneId zone) {
        return ZonedDateTime.ofLocal(time, zone, ZoneOffset.UTC).toInstant();
    }

    /** A value as a message quotes it. */
    public static String shown(JsonNode node) {
        String text = node.isPojo() ? node.asText() : node.toString();
        return text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
    }
}
