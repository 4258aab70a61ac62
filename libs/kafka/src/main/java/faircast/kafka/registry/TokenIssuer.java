package faircast.kafka.registry;

import faircast.core.InputException;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** An OAuth token endpoint, asked with the client credentials grant of RFC 6749, section 4.4. */
final class TokenIssuer {
    /** The RFC's codes. Nothing else of a refusal is shown, as it may quote the secret. */
    private static final Set<String> ERRORS = Set.of(
            "invalid_request",
            "invalid_client",
            "invalid_grant",
            "unauthorized_client",
            "unsupported_grant_type",
            "invalid_scope");

    private static final Duration UNSTATED_LIFETIME = Duration.ofMinutes(5);

    private final URI endpoint;
    private final String form;
    private final HttpClient client;
    /**
     * The id and secret as they are, which is how Confluent's clients send them; and then form-encoded, as the RFC has
     * it, if that differs. Issuers disagree over a secret with a plus or a percent sign.
     */
    private final List<String> logins;

    record Token(String header, Duration lifetime) {
        @Override
        public String toString() {
            return "a token for " + lifetime;
        }
    }

    /** Throws {@link InputException} if a setting is missing or cannot be used. */
    TokenIssuer(Function<Setting, Optional<String>> values, RegistryTls tls) {
        this.endpoint = endpointOf(required(values, Setting.ISSUER));
        String id = required(values, Setting.CLIENT_ID);
        String secret = required(values, Setting.CLIENT_SECRET);
        this.logins = Stream.of(id + ":" + secret, encoded(id) + ":" + encoded(secret))
                .distinct()
                .map(Authorization::basic)
                .toList();
        this.form = "grant_type=client_credentials"
                + values.apply(Setting.SCOPE)
                        .map(scope -> "&scope=" + encoded(scope))
                        .orElse("");
        this.client = Deadline.client(tls.forIssuer());
    }

    /** Throws {@link RegistryUnavailableException} if it gives none. */
    Token fetch(Deadline deadline) throws InterruptedException {
        Answer answer = ask(logins.get(0), deadline);
        if (logins.size() > 1 && answer.status() != 200) {
            answer = ask(logins.get(1), deadline);
        }
        if (answer.status() == 400 || answer.isDenied()) {
            String error = answer.body().path("error").asText();
            throw unavailable("refused our client's id, secret or scope (" + answer
                    + (ERRORS.contains(error) ? ", " + error : "") + ")");
        }
        String token = answer.body().path("access_token").asText();
        if (!answer.has("access_token") || !Authorization.fitsHeader(token)) {
            throw unavailable("gave no usable token (" + answer + ")");
        }
        int seconds = answer.body().path("expires_in").asInt();
        return new Token("Bearer " + token, seconds > 0 ? Duration.ofSeconds(seconds) : UNSTATED_LIFETIME);
    }

    /** The address is given without its user and query, which may be secrets. */
    RegistryUnavailableException unavailable(String problem) {
        String port = endpoint.getPort() < 0 ? "" : ":" + endpoint.getPort();
        String address = endpoint.getScheme() + "://" + endpoint.getHost() + port + endpoint.getRawPath();
        return new RegistryUnavailableException("the registry's token issuer at " + address + " " + problem, null);
    }

    private Answer ask(String login, Deadline deadline) throws InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(endpoint)
                .header("Authorization", login)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .header("Accept", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(form))
                .build();
        try {
            return deadline.send(client, request);
        } catch (IOException e) {
            throw unavailable(Deadline.problemOf(e));
        }
    }

    private static URI endpointOf(String url) {
        try {
            return HttpRequest.newBuilder(URI.create(url)).build().uri();
        } catch (IllegalArgumentException e) {
            throw new InputException(Setting.ISSUER.key() + " must be an http or https URL");
        }
    }

    private static String required(Function<Setting, Optional<String>> values, Setting setting) {
        return values.apply(setting).orElseThrow(() -> new InputException("OAuth also needs " + setting.key()));
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
