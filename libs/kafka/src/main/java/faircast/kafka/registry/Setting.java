package faircast.kafka.registry;

import java.util.List;

/** The registry's settings that Faircast reads. */
enum Setting {
    URL("schema.registry.url"),
    BASIC_SOURCE("basic.auth.credentials.source"),
    USER_INFO("basic.auth.user.info"),
    BEARER_SOURCE("bearer.auth.credentials.source"),
    TOKEN("bearer.auth.token"),
    ISSUER("bearer.auth.issuer.endpoint.url"),
    CLIENT_ID("bearer.auth.client.id"),
    CLIENT_SECRET("bearer.auth.client.secret"),
    SCOPE("bearer.auth.scope"),
    EXPIRY_BUFFER("bearer.auth.cache.expiry.buffer.seconds"),
    LOGICAL_CLUSTER("bearer.auth.logical.cluster"),
    IDENTITY_POOL("bearer.auth.identity.pool.id"),
    TRUSTSTORE("schema.registry.ssl.truststore.location"),
    TRUSTSTORE_PASSWORD("schema.registry.ssl.truststore.password"),
    TRUSTSTORE_TYPE("schema.registry.ssl.truststore.type"),
    KEYSTORE("schema.registry.ssl.keystore.location"),
    KEYSTORE_PASSWORD("schema.registry.ssl.keystore.password"),
    KEYSTORE_TYPE("schema.registry.ssl.keystore.type"),
    KEY_PASSWORD("schema.registry.ssl.key.password");

    static final String PREFIX = "schema.registry.";

    private final String key;

    Setting(String key) {
        this.key = key;
    }

    String key() {
        return key;
    }

    /** The first of them that is set counts. */
    List<String> spellings() {
        return key.startsWith(PREFIX) ? List.of(key) : List.of(PREFIX + key, key);
    }
}
