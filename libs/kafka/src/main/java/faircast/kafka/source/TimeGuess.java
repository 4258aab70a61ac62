package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import faircast.core.settings.Settings;
import faircast.kafka.wire.TextValues;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A field that holds times, and the settings that read it.
 *
 * @param otherFormats the patterns that fit it too, as day/month does where no day is past the 12th
 */
record TimeGuess(Column column, Settings settings, List<String> otherFormats) {
    private static final Set<String> TIME_WORDS = Set.of(
            "time", "timestamp", "ts", "date", "datetime", "day", "week", "month", "year", "at", "epoch", "t", "dt");

    /** These name when a record was handled, and not when its reading was taken. */
    private static final Set<String> HANDLING_WORDS = Set.of(
            "created",
            "updated",
            "modified",
            "inserted",
            "ingested",
            "ingest",
            "received",
            "processed",
            "published",
            "sent",
            "loaded");

    private static final List<String> FORMATS = Stream.concat(
                    Stream.of("M/d/yyyy", "d/M/yyyy", "yyyy/M/d", "d.M.yyyy", "d-M-yyyy", "d MMM yyyy", "d-MMM-yyyy")
                            .flatMap(date -> Stream.of("", " H:mm", " H:mm:ss", " h:mm a", " h:mm:ss a")
                                    .map(date::concat)),
                    Stream.of("yyyyMMdd", "yyyyMMddHHmm", "yyyyMMddHHmmss", "EEE, d MMM yyyy HH:mm:ss z"))
            .toList();

    private static final int CELLS_TRIED = 300;
    private static final Instant EARLIEST = Instant.parse("1990-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2100-01-01T00:00:00Z");

    /** Absent if the field does not hold times. */
    static Optional<TimeGuess> of(Column whole) {
        long stride = whole.distinct() / CELLS_TRIED + 1;
        List<JsonNode> distinct = whole.given().distinct().toList();
        Column some = new Column(
                whole.path(),
                Stream.iterate(0, i -> i < distinct.size(), i -> i + (int) stride)
                        .map(distinct::get)
                        .toList());
        Settings named = Settings.EMPTY.with(TimeField.TIME, whole.path());
        boolean isNamed = whole.isNamed(TIME_WORDS);
        if (!whole.isMostlyGiven() || (some.isMostly(TimeGuess::isCount) && !isNamed && !isEpoch(some))) {
            return Optional.empty();
        }
        if (some.isMostly(cell ->
                cell.isPojo() || fits(cell, text -> TextValues.isoTime(text, () -> ZoneOffset.UTC)))) {
            return Optional.of(new TimeGuess(whole, named, List.of()));
        }
        List<String> formats = formatsOf(some);
        if (!formats.isEmpty()) {
            return Optional.of(new TimeGuess(
                    whole, named.with(TimeField.FORMAT, formats.get(0)), formats.subList(1, formats.size())));
        }
        return unitOf(some)
                .map(unit -> new TimeGuess(whole, named.with(TimeField.UNIT, Settings.word(unit)), List.of()));
    }

    /** Lower for the likelier time of a reading. */
    int rank() {
        return (column.isNamed(TIME_WORDS) ? 0 : 1) + (column.isNamed(HANDLING_WORDS) ? 2 : 0);
    }

    /** A day is past the 12th in few of the dates, so only the patterns that fit the most are kept. */
    private static List<String> formatsOf(Column column) {
        Function<String, Long> fitted = format -> {
            TimePattern pattern = new TimePattern(format);
            return column.given()
                    .filter(cell -> fits(cell, text -> plausible(pattern.parse(text, ZoneOffset.UTC))))
                    .count();
        };
        long most = FORMATS.stream().mapToLong(fitted::apply).max().orElse(0);
        return 2 * most > column.given().count()
                ? FORMATS.stream()
                        .filter(format -> fitted.apply(format) == most)
                        .toList()
                : List.of();
    }

    private static boolean isEpoch(Column column) {
        return unitOf(column).filter(unit -> unit != EpochUnit.DAYS).isPresent();
    }

    private static Optional<EpochUnit> unitOf(Column column) {
        return Stream.of(EpochUnit.values())
                .filter(unit -> column.isMostly(cell -> isCount(cell)
                        && fits(
                                cell,
                                text -> plausible(Instant.ofEpochMilli(
                                        unit.toMillis(BigDecimal.valueOf(Double.parseDouble(text))))))))
                .findFirst();
    }

    private static boolean isCount(JsonNode cell) {
        return !cell.isPojo() && TextValues.isNumber(cell.asText());
    }

    private static Instant plausible(Instant time) {
        if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
            throw new DateTimeException("not a time of a feed");
        }
        return time;
    }

    private static boolean fits(JsonNode cell, Function<String, Instant> reader) {
        try {
            return reader.apply(Field.textOf(cell)).isBefore(LATEST);
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            return false;
        }
    }
}
