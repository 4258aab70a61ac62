package faircast.console.webhook;

import faircast.console.webhook.format.Format;
import faircast.core.Version;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** Makes one post. It follows no redirect, so the token goes only where it was meant to. */
final class WebhookClient {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** These statuses reject the alert itself. Any other failure is the endpoint's, and may be temporary. */
    private static final Set<Integer> REFUSALS = Set.of(400, 413, 422);

    private final Route route;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();

    /**
     * @param problem a description without the address or the response's body, which may be secret
     * @param retryAfter zero unless the endpoint has asked for a pause
     */
    record Failure(String problem, boolean isRefusal, Duration retryAfter) {}

    WebhookClient(Route route) {
        this.route = route;
    }

    /** Absent if the endpoint took it. */
    Optional<Failure> send(String body, Map<String, String> headers) throws InterruptedException {
        CompletableFuture<HttpResponse<Void>> answer =
                http.sendAsync(request(body, headers), HttpResponse.BodyHandlers.discarding());
        try {
            return failureIn(answer.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS));
        } catch (ExecutionException | TimeoutException e) {
            return Optional.of(
                    new Failure(describe(Objects.requireNonNullElse(e.getCause(), e)), false, Duration.ZERO));
        } finally {
            answer.cancel(true);
        }
    }

    private HttpRequest request(String body, Map<String, String> headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(route.address())
                .header("Content-Type", "application/json")
                .header("User-Agent", "faircast/" + Version.CURRENT)
                .POST(HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::header);
        route.token()
                .filter(unused -> route.format() != Format.PAGERDUTY)
                .ifPresent(token -> request.header("Authorization", "Bearer " + token));
        return request.build();
    }

    private static Optional<Failure> failureIn(HttpResponse<Void> response) {
        int status = response.statusCode();
        if (status / 100 == 2) {
            return Optional.empty();
        }
        Duration retryAfter = RetryAfter.in(response.headers(), Instant.now());
        return Optional.of(new Failure("it answered HTTP " + status, REFUSALS.contains(status), retryAfter));
    }

    private static String describe(Throwable failure) {
        if (failure instanceof TimeoutException || failure instanceof HttpTimeoutException) {
            return "it did not answer in " + TIMEOUT.toSeconds() + " s";
        }
        if (failure instanceof SSLException) {
            return "TLS failed; its certificate may not be trusted";
        }
        return failure instanceof ConnectException ? "it cannot be reached" : "the connection broke";
    }
}
