package faircast.kafka.registry;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;

/** The time that one call to the registry has, which its attempts and its requests for a token share. */
final class Deadline {
    // A call stays inside a stream thread's transaction timeout of ten seconds.
    private static final Duration MAX_CALL = Duration.ofSeconds(8);
    private static final Duration MAX_REQUEST = Duration.ofSeconds(4);

    private final long endNanos = System.nanoTime() + MAX_CALL.toNanos();

    /** It follows no redirect, which would take the credentials elsewhere. */
    static HttpClient client(SSLContext tls) {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(MAX_REQUEST)
                .sslContext(tls)
                .build();
    }

    /** How long the next request may take. */
    long nanosForRequest() {
        return Math.max(0, Math.min(MAX_REQUEST.toNanos(), endNanos - System.nanoTime()));
    }

    /** Waits on a future, since a request's own timeout does not cover a body that stalls. */
    Answer send(HttpClient client, HttpRequest request) throws IOException, InterruptedException {
        CompletableFuture<HttpResponse<String>> response =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            return Answer.of(response.get(nanosForRequest(), TimeUnit.NANOSECONDS));
        } catch (TimeoutException e) {
            throw new HttpTimeoutException("request timed out");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        } finally {
            response.cancel(true);
        }
    }

    /** A failure of {@link #send}, as the end of a sentence about the server. */
    static String problemOf(IOException failure) {
        return "cannot be reached" + (failure.getMessage() == null ? "" : ": " + failure.getMessage());
    }
}
