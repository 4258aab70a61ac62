package faircast.console.webhook;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import faircast.console.api.Json;
import faircast.console.live.AlertEvent;
import faircast.core.Version;
import java.net.ConnectException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** Posts one alert. It follows no redirect, so the token goes only where it was meant to. */
final class WebhookClient {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** These statuses reject the alert itself. Any other failure is the endpoint's, and may be temporary. */
    private static final Set<Integer> REFUSALS = Set.of(400, 413, 422);

    private final Target target;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();

    /** @param problem a description without the address or the response's body, which may be secret */
    record Failure(String problem, boolean isRefusal) {}

    /**
     * @param delivery the same each time that one event is sent
     * @param text one line, under the name that chat services look for
     */
    private record Body(
            String delivery, String text, @JsonUnwrapped AlertEvent event) {}

    WebhookClient(Target target) {
        this.target = target;
    }

    /** Absent if the endpoint took it. */
    Optional<Failure> send(AlertEvent event) throws InterruptedException {
        CompletableFuture<HttpResponse<Void>> answer =
                http.sendAsync(request(event), HttpResponse.BodyHandlers.discarding());
        try {
            int status = answer.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS).statusCode();
            return status / 100 == 2
                    ? Optional.empty()
                    : Optional.of(new Failure("it answered HTTP " + status, REFUSALS.contains(status)));
        } catch (ExecutionException | TimeoutException e) {
            return Optional.of(new Failure(describe(Objects.requireNonNullElse(e.getCause(), e)), false));
        } finally {
            answer.cancel(true);
        }
    }

    private HttpRequest request(AlertEvent event) {
        String identity = String.join(
                "\n",
                event.panel(),
                Long.toString(event.generation()),
                event.id(),
                event.status(),
                event.publishedAt().toString());
        String delivery = UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                .toString();
        String text = "[" + (event.fires() ? event.severity() : event.status()) + "] " + event.panel() + ": "
                + (event.fires() ? "" : event.id() + ": ") + event.message();
        HttpRequest.Builder request = HttpRequest.newBuilder(target.address())
                .header("Content-Type", "application/json")
                .header("User-Agent", "faircast/" + Version.CURRENT)
                .header("Idempotency-Key", delivery)
                .header(
                        "Faircast-Alert-Id",
                        URLEncoder.encode(event.panel() + "/" + event.id(), StandardCharsets.UTF_8)
                                .replace("+", "%20")
                                .replace("%2F", "/"))
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(new Body(delivery, inert(text), event))));
        target.token().ifPresent(token -> request.header("Authorization", "Bearer " + token));
        return request.build();
    }

    /** Chat services read {@code <...>} as a link or a mention. */
    private static String inert(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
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
