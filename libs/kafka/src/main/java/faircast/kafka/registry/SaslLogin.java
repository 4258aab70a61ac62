package faircast.kafka.registry;

import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;

/** The credentials that Kafka's clients log in with, for a registry whose settings say to inherit them. */
final class SaslLogin {
    private final Map<String, String> properties;

    SaslLogin(Map<String, String> properties) {
        this.properties = properties;
    }

    /** Kafka's counterpart of a registry setting. Newer clients have some as properties, and older ones in JAAS. */
    Optional<String> valueOf(Setting setting) {
        return switch (setting) {
            case USER_INFO ->
                option("username").flatMap(user -> option("password").map(word -> user + ":" + word));
            case ISSUER -> property(SaslConfigs.SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL);
            case CLIENT_ID ->
                property(SaslConfigs.SASL_OAUTHBEARER_CLIENT_CREDENTIALS_CLIENT_ID)
                        .or(() -> option("clientId"));
            case CLIENT_SECRET ->
                property(SaslConfigs.SASL_OAUTHBEARER_CLIENT_CREDENTIALS_CLIENT_SECRET)
                        .or(() -> option("clientSecret"));
            case SCOPE -> property(SaslConfigs.SASL_OAUTHBEARER_SCOPE).or(() -> option("scope"));
            case IDENTITY_POOL -> option("extension_identityPoolId");
            default -> Optional.empty();
        };
    }

    private Optional<String> property(String key) {
        return Optional.ofNullable(properties.get(key)).map(String::strip);
    }

    private Optional<String> option(String name) {
        try {
            return property(SaslConfigs.SASL_JAAS_CONFIG)
                    .map(text ->
                            JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(text))))
                    .map(login ->
                            login.configurationEntries().get(0).getOptions().get(name))
                    .map(Object::toString);
        } catch (RuntimeException unreadable) {
            // Its message may quote the password. Connecting to Kafka reports the problem.
            return Optional.empty();
        }
    }
}
