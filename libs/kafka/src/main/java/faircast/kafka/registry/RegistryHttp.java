package faircast.kafka.registry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Requests to the registry, with its credentials and a second attempt. */
final class RegistryHttp {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int ATTEMPTS = 2;

    private final String address;
    private final HttpClient client;
    private final Credentials credentials;
    private final Consumer<String> warnings;
    private final AtomicBoolean hasGoneWithoutToken = new AtomicBoolean();

    RegistryHttp(URI address, RegistryAccess access, LongSupplier clock, Consumer<String> warnings) {
        this.address = address.toString().replaceAll("/+$", "");
        this.warnings = warnings;
        RegistrySettings settings = new RegistrySettings(access.properties(), warnings);
        settings.reportUnknown();
        settings.reportOtherAddress(this.address);
        RegistryTls tls = RegistryTls.of(settings);
        this.client = Deadline.client(tls.forRegistry());
        this.credentials = Credentials.of(settings, tls, clock);
        settings.reportUnused(credentials.description());
    }

    Answer get(String path) {
        return call(request(path).GET());
    }

    Answer post(String path, String json) {
        return call(request(path).POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    RegistryUnavailableException unavailable(String problem, @Nullable Throwable cause) {
        return new RegistryUnavailableException("the schema registry at " + address + " " + problem, cause);
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(address + path))
                .header("Content-Type", MEDIA_TYPE)
                .header("Accept", MEDIA_TYPE);
    }

    private Answer call(HttpRequest.Builder request) {
        Deadline deadline = new Deadline();
        try {
            return authorized(request, deadline);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("had not answered when the wait was interrupted", e);
        }
    }

    private Answer authorized(HttpRequest.Builder request, Deadline deadline) throws InterruptedException {
        for (int attempt = 1; ; attempt++) {
            Optional<String> authorization;
            try {
                authorization = credentials.authorization().header(deadline);
            } catch (RegistryUnavailableException noToken) {
                return withoutToken(request.build(), deadline, noToken);
            }
            HttpRequest.Builder signed = request.copy();
            credentials.headers().forEach(signed::header);
            authorization.ifPresent(value -> signed.header("Authorization", value));
            Answer answer = send(signed.build(), deadline);
            authorization.ifPresent(value -> hide(value.substring(value.indexOf(' ') + 1), answer));
            boolean mayRenew = answer.status() == 401
                    && attempt < ATTEMPTS
                    && authorization
                            .filter(credentials.authorization()::discard)
                            .isPresent();
            if (!mayRenew) {
                return answer;
            }
        }
    }

    /**
     * A registry that asks for no token goes on working, whatever is wrong with OAuth. Only a schema that it gives is
     * believed: it may hide others from a stranger, and their records must wait.
     */
    private Answer withoutToken(HttpRequest request, Deadline deadline, RegistryUnavailableException noToken)
            throws InterruptedException {
        Answer answer;
        try {
            answer = send(request, deadline);
        } catch (RegistryUnavailableException e) {
            // The issuer may have used up the call's time.
            noToken.addSuppressed(e);
            throw noToken;
        }
        if (request.method().equals("POST") && answer.status() == 404) {
            // The schema is yet to be registered, which is the next request.
            return answer;
        }
        if (!answer.has("schema") && !answer.has("id")) {
            throw noToken;
        }
        if (!hasGoneWithoutToken.getAndSet(true)) {
            warnings.accept("The registry is being asked without a token, because " + noToken.getMessage());
        }
        return answer;
    }

    private Answer send(HttpRequest request, Deadline deadline) throws InterruptedException {
        for (int attempt = 1; ; attempt++) {
            try {
                Answer answer = deadline.send(client, request);
                if (answer.status() < 500 || attempt == ATTEMPTS) {
                    return answer;
                }
            } catch (IOException e) {
                if (attempt == ATTEMPTS) {
                    throw unavailable(Deadline.problemOf(e), e);
                }
            }
        }
    }

    /** A refusal's message is shown to the user, and a gateway may have quoted the request in it. */
    private static void hide(String secret, Answer answer) {
        if (answer.body() instanceof ObjectNode body && body.has("message")) {
            body.put("message", body.get("message").asText().replace(secret, "[hidden]"));
        }
    }
}
