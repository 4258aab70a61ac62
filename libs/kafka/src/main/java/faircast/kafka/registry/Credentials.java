package faircast.kafka.registry;

import faircast.core.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * How Faircast proves itself to the registry: with the first that is set of a password, a fixed token, an OAuth client
 * and Kafka's password. The first two win whatever the sources say, as they have since the first release.
 *
 * @param description names the kind, for a warning
 * @param headers sent beside a token, to tell Confluent Cloud which registry and identity pool it is for
 */
record Credentials(String description, Authorization authorization, Map<String, String> headers) {
    private static final String USER_INFO = "USER_INFO";
    private static final String SASL_INHERIT = "SASL_INHERIT";
    private static final String STATIC_TOKEN = "STATIC_TOKEN";
    private static final String OAUTHBEARER = "OAUTHBEARER";
    private static final String OAUTH_INHERIT = "SASL_OAUTHBEARER_INHERIT";

    static Credentials of(RegistrySettings settings, RegistryTls tls, LongSupplier clock) {
        settings.reportUnless(Setting.BASIC_SOURCE, List.of(USER_INFO, SASL_INHERIT));
        settings.reportUnless(Setting.BEARER_SOURCE, List.of(STATIC_TOKEN, OAUTHBEARER, OAUTH_INHERIT));
        return password(settings)
                .or(() -> fixedToken(settings))
                .or(() -> oauth(settings, tls, clock))
                .or(() -> kafkasPassword(settings))
                .orElseGet(() -> new Credentials("no credentials", deadline -> Optional.empty(), Map.of()));
    }

    private static Optional<Credentials> password(RegistrySettings settings) {
        if (!settings.has(Setting.USER_INFO)) {
            return Optional.empty();
        }
        settings.confirm(Setting.BASIC_SOURCE, USER_INFO);
        return settings.exact(Setting.USER_INFO)
                .map(user -> fixed(Setting.USER_INFO.key(), Authorization.basic(user), Map.of()));
    }

    private static Optional<Credentials> kafkasPassword(RegistrySettings settings) {
        if (!settings.is(Setting.BASIC_SOURCE, SASL_INHERIT)) {
            return Optional.empty();
        }
        settings.confirm(Setting.BASIC_SOURCE, SASL_INHERIT);
        Optional<String> userInfo = settings.kafkaLogin().valueOf(Setting.USER_INFO);
        if (userInfo.isEmpty()) {
            settings.ignore(Setting.BASIC_SOURCE, "sasl.jaas.config has no username and password");
        }
        return userInfo.map(user -> fixed("Kafka's password", Authorization.basic(user), Map.of()));
    }

    private static Optional<Credentials> fixedToken(RegistrySettings settings) {
        return settings.text(Setting.TOKEN).map(token -> {
            if (!Authorization.fitsHeader(token)) {
                throw new InputException("bearer.auth.token must be ASCII characters, with no spaces");
            }
            settings.confirm(Setting.BEARER_SOURCE, STATIC_TOKEN);
            return fixed(Setting.TOKEN.key(), "Bearer " + token, cloudHeaders(settings, settings::text));
        });
    }

    private static Optional<Credentials> oauth(RegistrySettings settings, RegistryTls tls, LongSupplier clock) {
        boolean inherits = settings.is(Setting.BEARER_SOURCE, OAUTH_INHERIT);
        boolean isImplied = !settings.has(Setting.BEARER_SOURCE) && settings.has(Setting.ISSUER);
        if (!inherits && !isImplied && !settings.is(Setting.BEARER_SOURCE, OAUTHBEARER)) {
            return Optional.empty();
        }
        settings.confirm(Setting.BEARER_SOURCE, inherits ? OAUTH_INHERIT : OAUTHBEARER);
        Function<Setting, Optional<String>> values = setting ->
                settings.text(setting).or(() -> inherits ? settings.kafkaLogin().valueOf(setting) : Optional.empty());
        try {
            TokenIssuer issuer = new TokenIssuer(values, tls);
            OAuthTokens tokens = new OAuthTokens(issuer, expiryBufferSeconds(settings), clock);
            return Optional.of(new Credentials("an OAuth token", tokens, cloudHeaders(settings, values)));
        } catch (InputException incomplete) {
            settings.ignore(
                    isImplied ? Setting.ISSUER : Setting.BEARER_SOURCE, String.valueOf(incomplete.getMessage()));
            return Optional.empty();
        }
    }

    private static long expiryBufferSeconds(RegistrySettings settings) {
        Optional<String> given = settings.text(Setting.EXPIRY_BUFFER);
        Optional<Long> seconds = given.filter(text -> text.matches("\\d{1,9}")).map(Long::valueOf);
        if (given.isPresent() && seconds.isEmpty()) {
            settings.ignore(Setting.EXPIRY_BUFFER, "it must be a whole number of seconds");
        }
        return seconds.orElse(OAuthTokens.DEFAULT_BUFFER_SECONDS);
    }

    private static Map<String, String> cloudHeaders(
            RegistrySettings settings, Function<Setting, Optional<String>> values) {
        Map<String, String> headers = new HashMap<>();
        Map.of(Setting.LOGICAL_CLUSTER, "target-sr-cluster", Setting.IDENTITY_POOL, "Confluent-Identity-Pool-Id")
                .forEach((setting, header) -> values.apply(setting).ifPresent(value -> {
                    if (value.matches("[ -~]+")) {
                        headers.put(header, value);
                    } else {
                        settings.ignore(setting, "it must be ASCII characters");
                    }
                }));
        return headers;
    }

    private static Credentials fixed(String description, String header, Map<String, String> headers) {
        return new Credentials(description, deadline -> Optional.of(header), headers);
    }
}
