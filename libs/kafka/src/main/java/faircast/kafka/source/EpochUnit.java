package faircast.kafka.source;

import faircast.core.settings.Settings;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a time that is a number counts, from 1970. */
enum EpochUnit {
    DAYS("86400000", "d"),
    SECONDS("1000", "s"),
    MILLISECONDS("1", "ms", "millis"),
    MICROSECONDS("0.001", "us", "micros"),
    NANOSECONDS("0.000001", "ns", "nanos");

    private final BigDecimal millis;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> shortNames;

    EpochUnit(String millis, String... shortNames) {
        this.millis = new BigDecimal(millis);
        this.shortNames = List.of(shortNames);
    }

    static EpochUnit parse(String text) {
        String word = text.toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(unit -> Settings.word(unit).equals(word) || unit.shortNames.contains(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "must be days, seconds, milliseconds, microseconds or nanoseconds"));
    }

    /** The unit in which a count is a time of our own age. */
    static EpochUnit likeliest(double count) {
        double size = Math.abs(count);
        if (size < 1e5) {
            return DAYS;
        }
        return size < 1e11 ? SECONDS : size < 1e14 ? MILLISECONDS : size < 1e17 ? MICROSECONDS : NANOSECONDS;
    }

    /** Throws {@link ArithmeticException} if that is beyond a long. */
    long toMillis(BigDecimal count) {
        return count.multiply(millis).setScale(0, RoundingMode.FLOOR).longValueExact();
    }
}
