package faircast.tables.fetch;

import faircast.core.Progress;
import faircast.tables.table.TempFiles;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A URL. A body in gzip is left packed, since the readers know that by its content. */
final class WebSource implements Source {
    private static final Duration MAX_RETRY_AFTER = Duration.ofDays(1);

    private final WebAddress address;
    private final HttpGet get;
    private final Pause pause;
    private @Nullable Path secondCopy;

    WebSource(WebAddress address, HttpGet get, Pause pause) {
        this.address = address;
        this.get = get;
        this.pause = pause;
    }

    @Override
    public String origin() {
        return address.toString();
    }

    @Override
    public Optional<Version> copyTo(Path copy, Version known, Progress progress) throws InterruptedException {
        Map<String, String> conditions =
                new HashMap<>(Map.of("If-None-Match", known.tag(), "If-Modified-Since", known.lastModified()));
        conditions.values().removeIf(String::isEmpty);
        try {
            HttpResponse<Path> answer = get.into(copy, address, conditions, progress);
            if (answer.statusCode() == 304 && !conditions.isEmpty()) {
                return Optional.empty();
            }
            HttpHeaders headers = answer.headers();
            boolean hasKnownEnd = requireData(answer).isPacked() || saysItsLength(headers);
            boolean isRecent = isRecent(headers);
            if (!hasKnownEnd || isRecent) {
                requireSameAgain(copy, progress);
            }
            // A change within the same second would have the same date, and would never be fetched.
            return Optional.of(new Version(
                    headers.firstValue("ETag").orElse(""),
                    isRecent ? "" : headers.firstValue("Last-Modified").orElse("")));
        } catch (IOException e) {
            throw FetchFailure.passing(origin(), "its copy cannot be kept (" + e.getMessage() + ")");
        }
    }

    private Contents requireData(HttpResponse<Path> answer) throws IOException {
        requireSuccess(answer);
        HttpHeaders headers = answer.headers();
        if (!headers.firstValue("Content-Encoding").orElse("").matches("(?i)((x-)?gzip|identity)?")) {
            throw FetchFailure.lasting(origin(), "its Content-Encoding is not gzip, which was asked for");
        }
        Contents contents = Contents.of(answer.body(), origin());
        if (contents.isMarkup()) {
            throw FetchFailure.lasting(
                    origin(), "the answer is a web page or XML, not a table; give the address of the file itself");
        }
        if (contents.stopsMidLine() && !contents.isPacked() && !saysItsLength(headers)) {
            throw FetchFailure.passing(
                    origin(), "it seems cut short: its last line has no end, and the server gave no length");
        }
        return contents;
    }

    private void requireSuccess(HttpResponse<Path> answer) {
        int status = answer.statusCode();
        String why = "the server answered " + status;
        if (status >= 500 || status == 408 || status == 429 || status == 202) {
            throw FetchFailure.passing(origin(), why, retryAfter(answer.headers()));
        }
        if (status == 401 || status == 403) {
            throw FetchFailure.lasting(
                    origin(),
                    why + "; give a user and password in the URL, or a header in " + HttpGet.HEADERS_VARIABLE);
        }
        if (status != 200 && status != 203) {
            throw FetchFailure.lasting(origin(), status == 404 ? why + " (not found)" : why);
        }
    }

    /** Of a file that is still being written, or that was cut at a line's end, one copy is only the start of the other. */
    private void requireSameAgain(Path copy, Progress progress) throws InterruptedException, IOException {
        secondCopy = secondCopy == null ? TempFiles.create() : secondCopy;
        pause.of(SETTLING);
        try {
            requireData(get.into(secondCopy, address, Map.of(), progress));
            if (Contents.isStartOf(copy, secondCopy) || Contents.isStartOf(secondCopy, copy)) {
                throw FetchFailure.passing(
                        origin(), "it is cut short or still growing: fetched twice, its length changed");
            }
        } finally {
            Files.write(secondCopy, new byte[0]);
        }
    }

    private static boolean saysItsLength(HttpHeaders headers) {
        return headers.firstValue("Content-Length").isPresent()
                || headers.firstValue("Transfer-Encoding").isPresent();
    }

    private static boolean isRecent(HttpHeaders headers) {
        return dateOf(headers, "Last-Modified")
                .filter(modified ->
                        Duration.between(modified, nowOf(headers)).abs().compareTo(SETTLING) <= 0)
                .isPresent();
    }

    private static Duration retryAfter(HttpHeaders headers) {
        Duration asked = headers.firstValue("Retry-After")
                .filter(text -> text.matches("\\d{1,12}"))
                .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))
                .or(() -> dateOf(headers, "Retry-After").map(then -> Duration.between(nowOf(headers), then)))
                .filter(time -> !time.isNegative())
                .orElse(Duration.ZERO);
        return asked.compareTo(MAX_RETRY_AFTER) > 0 ? MAX_RETRY_AFTER : asked;
    }

    /** The server's dates are on its own clock. */
    private static Instant nowOf(HttpHeaders headers) {
        return dateOf(headers, "Date").orElseGet(Instant::now);
    }

    private static Optional<Instant> dateOf(HttpHeaders headers, String name) {
        try {
            return headers.firstValue(name)
                    .map(text -> DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
