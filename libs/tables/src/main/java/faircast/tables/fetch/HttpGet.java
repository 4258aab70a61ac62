package faircast.tables.fetch;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.Version;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodySubscribers;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** One GET into a file. It follows redirects itself, since the JDK's client would take the secrets along to any host. */
final class HttpGet {
    static final String HEADERS_VARIABLE = "FAIRCAST_FETCH_HEADERS";
    static final Duration MAX_SILENCE = Duration.ofSeconds(60);

    private static final Duration MAX_CONNECT = Duration.ofSeconds(15);
    private static final Duration LOOK_EVERY = Duration.ofMillis(200);
    private static final int MAX_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    // A server that is asked to upgrade plain HTTP to version 2 may refuse the whole request.
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(MAX_CONNECT)
            .build();
    private final List<Map.Entry<String, String>> secretHeaders;
    private final Duration maxSilence;

    HttpGet(Map<String, String> environment, Duration maxSilence) {
        this.secretHeaders = environment
                .getOrDefault(HEADERS_VARIABLE, "")
                .lines()
                .filter(line -> !line.isBlank())
                .map(HttpGet::headerOf)
                .toList();
        this.maxSilence = maxSilence;
    }

    /** The answer at the end of any redirects, whatever its status. Its body replaces what the file held. */
    HttpResponse<Path> into(Path file, WebAddress address, Map<String, String> headers, Progress progress)
            throws InterruptedException, IOException {
        WebAddress next = address;
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpResponse<Path> answer = exchange(request(address, next, headers), file, address, progress);
            if (!REDIRECTS.contains(answer.statusCode())) {
                return answer;
            }
            boolean wasSecure = next.isSecure();
            next = answer.headers()
                    .firstValue("Location")
                    .flatMap(next::resolve)
                    .orElseThrow(() -> FetchFailure.lasting(address.toString(), "it redirects to no web address"));
            if (wasSecure && !next.isSecure()) {
                throw FetchFailure.lasting(address.toString(), "it redirects from https to http, which is not safe");
            }
        }
        throw FetchFailure.lasting(address.toString(), "it redirects more than " + MAX_REDIRECTS + " times");
    }

    private HttpRequest request(WebAddress given, WebAddress next, Map<String, String> headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(next.target())
                .header("User-Agent", "faircast/" + Version.CURRENT)
                .header("Accept", "*/*")
                .header("Accept-Encoding", "gzip");
        headers.forEach(request::setHeader);
        if (given.sharesSecretsWith(next)) {
            secretHeaders.forEach(header -> request.setHeader(header.getKey(), header.getValue()));
            given.authorization().ifPresent(value -> request.setHeader("Authorization", value));
        }
        return request.build();
    }

    /** The client's own timeout ends with the headers, so a body that stalls is noticed by the file's size. */
    private HttpResponse<Path> exchange(HttpRequest request, Path file, WebAddress address, Progress progress)
            throws InterruptedException, IOException {
        Files.write(file, new byte[0]);
        AtomicLong length = new AtomicLong();
        CompletableFuture<HttpResponse<Path>> answer = client.sendAsync(request, head -> {
            length.set(head.headers().firstValueAsLong("Content-Length").orElse(0));
            return BodySubscribers.ofFile(file);
        });
        try {
            long size = 0;
            for (long grewAt = System.nanoTime(); System.nanoTime() - grewAt < maxSilence.toNanos(); ) {
                try {
                    return answer.get(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    grewAt = Files.size(file) > size ? System.nanoTime() : grewAt;
                    size = Files.size(file);
                    progress.at("fetching", size, length.get());
                }
            }
            throw FetchFailure.passing(
                    address.toString(), "the server has sent nothing for " + maxSilence.toSeconds() + " s");
        } catch (ExecutionException e) {
            throw failureOf(e, address, Files.size(file), length.get());
        } finally {
            answer.cancel(true);
            progress.at("fetching", 1, 1);
        }
    }

    private static FetchFailure failureOf(Exception failure, WebAddress address, long size, long length) {
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .toList();
        String last = String.valueOf(causes.get(causes.size() - 1).getMessage());
        String why;
        if (size > 0 || length > 0) {
            why = "it broke off after " + size + (length > 0 ? " of " + length : "") + " bytes (" + last + ")";
        } else if (causes.stream().anyMatch(UnresolvedAddressException.class::isInstance)) {
            why = "its host, or the proxy's, is not known";
        } else if (causes.stream().anyMatch(HttpTimeoutException.class::isInstance)) {
            why = "no connection was made within " + MAX_CONNECT.toSeconds() + " s";
        } else if (causes.stream().anyMatch(SSLException.class::isInstance)) {
            why = "TLS failed (" + last + "); for a certificate of your own, set javax.net.ssl.trustStore";
        } else if (causes.stream().anyMatch(ConnectException.class::isInstance)) {
            why = "the connection was refused";
        } else {
            why = "the server gave no proper answer";
        }
        return FetchFailure.passing(address.toString(), why);
    }

    private static Map.Entry<String, String> headerOf(String line) {
        String[] parts = line.split(":", 2);
        try {
            Map.Entry<String, String> header = Map.entry(parts[0].strip(), parts.length < 2 ? "" : parts[1].strip());
            HttpRequest.newBuilder().header(parts.length < 2 ? "" : header.getKey(), header.getValue());
            return header;
        } catch (IllegalArgumentException quotesTheSecret) {
            throw new InputException(
                    HEADERS_VARIABLE + " must have one header a line, such as \"Authorization: Bearer TOKEN\"");
        }
    }
}
