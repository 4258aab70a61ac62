package faircast.console.webhook;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** How long a receiver has asked to be left alone. */
final class RetryAfter {
    /** One wrong header must not stop a route for days. */
    private static final Duration MAX_WAIT = Duration.ofHours(1);

    private RetryAfter() {}

    /** Zero if it has not asked. A date is read against the answer's own, as the two clocks may differ. */
    static Duration in(HttpHeaders headers, Instant now) {
        String value = headers.firstValue("Retry-After").orElse("").strip();
        Instant answeredAt =
                headers.firstValue("Date").flatMap(RetryAfter::date).orElse(now);
        Duration asked = value.matches("\\d+")
                ? Duration.ofSeconds((long) Double.parseDouble(value))
                : date(value).map(time -> Duration.between(answeredAt, time)).orElse(Duration.ZERO);
        return asked.isNegative() ? Duration.ZERO : Collections.min(List.of(asked, MAX_WAIT));
    }

    private static Optional<Instant> date(String text) {
        try {
            return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
