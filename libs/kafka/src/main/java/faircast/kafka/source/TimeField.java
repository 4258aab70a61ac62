package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import faircast.core.settings.Settings;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.TextValues;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a reading's time: one that its schema types, a count from 1970, or text. It is for one thread. */
final class TimeField {
    static final String TIME = "source.time";
    static final String UNIT = "source.time-unit";
    static final String FORMAT = "source.time-format";
    static final String LOCAL = "source.time-local";
    static final List<String> KEYS = List.of(TIME, UNIT, FORMAT, LOCAL);

    /** Nanoseconds in a long reach no further. */
    private static final double MAX_COUNT = 1e19;

    private final List<Field> fields;
    private final Optional<EpochUnit> unit;
    private final Optional<TimePattern> pattern;
    private final boolean countsLocalTime;
    private final ZoneId zone;
    private @Nullable JsonNode lastNode;
    private long lastMillis;

    TimeField(Settings settings, ZoneId zone) {
        this.fields = Source.fields(settings, TIME, "the field with the reading's time, or $timestamp");
        this.unit = settings.parsed(UNIT, EpochUnit::parse);
        this.pattern = settings.parsed(FORMAT, TimePattern::new);
        this.countsLocalTime = settings.flag(LOCAL).orElse(false) || unit.equals(Optional.of(EpochUnit.DAYS));
        this.zone = zone;
        if (unit.isPresent() && pattern.isPresent()) {
            throw settings.invalid(FORMAT, "cannot be given with " + UNIT + "; a time is either text or a count");
        }
    }

    /** Epoch milliseconds. Readings come in runs with one time, and parsing is slow, so the last answer is kept. */
    long millisIn(Row row) {
        JsonNode node = fields.size() == 1 ? fields.get(0).required(row) : joined(row);
        if (!node.equals(lastNode)) {
            try {
                lastMillis = read(node).toEpochMilli();
            } catch (DateTimeException | ArithmeticException e) {
                throw fields.get(0).invalid(node, expected());
            }
            lastNode = node;
        }
        return lastMillis;
    }

    /** Whether it is when the record was written, and so says nothing of a reading that a tombstone would withdraw. */
    boolean isTimestamp() {
        return fields.get(0).path().equals(Field.TIMESTAMP);
    }

    /** A date and a time of day, or a year, a month and a day, in fields of their own. */
    private JsonNode joined(Row row) {
        return TextNode.valueOf(
                fields.stream().map(field -> Field.textOf(field.required(row))).collect(Collectors.joining(" ")));
    }

    private Instant read(JsonNode node) {
        if (node instanceof POJONode typed) {
            return typed.getPojo() instanceof Instant instant
                    ? shifted(instant)
                    : TextValues.inZone((LocalDateTime) typed.getPojo(), zone);
        }
        String text = Field.textOf(node);
        if (pattern.isPresent()) {
            return pattern.get().parse(text, zone);
        }
        boolean isYear = unit.isEmpty() && text.matches("\\d{4}");
        return TextValues.isNumber(text) && !isYear ? counted(node, text) : TextValues.isoTime(text, () -> zone);
    }

    /** A count that falls within months of 1970 is far likelier to have another unit. */
    private Instant counted(JsonNode node, String text) {
        double count = Double.parseDouble(text);
        EpochUnit given = unit.orElse(EpochUnit.MILLISECONDS);
        if (!(Math.abs(count) < MAX_COUNT)) {
            throw new ArithmeticException("too large");
        }
        // Through a double, a count of nanoseconds could be rounded into the step before.
        BigDecimal exact = text.matches("-?\\d+") ? new BigDecimal(text) : BigDecimal.valueOf(count);
        long millis = given.toMillis(exact);
        EpochUnit likeliest = EpochUnit.likeliest(count);
        boolean isFarOff = likeliest.compareTo(given) > 0
                || (given.compareTo(EpochUnit.SECONDS) > 0 && !ObservationCodec.looksLikeMillis(millis));
        if (isFarOff) {
            throw fields.get(0)
                    .invalid(
                            node,
                            "in " + Settings.word(given) + "; if it is in " + Settings.word(likeliest) + ", set " + UNIT
                                    + " to that");
        }
        return shifted(Instant.ofEpochMilli(millis));
    }

    private Instant shifted(Instant counted) {
        return countsLocalTime ? TextValues.inZone(LocalDateTime.ofInstant(counted, ZoneOffset.UTC), zone) : counted;
    }

    private String expected() {
        return pattern.map(given -> "a time in the form " + given + " (" + FORMAT + ")")
                .orElse("a count from 1970 (see " + UNIT
                        + "), ISO 8601 text such as 2012-06-07T08:05:00-07:00, or text in" + " the form of " + FORMAT);
    }
}
