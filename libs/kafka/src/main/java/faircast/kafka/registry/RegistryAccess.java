package faircast.kafka.registry;

import faircast.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The registry's credentials and certificates, under the property names that Confluent's clients use. */
public record RegistryAccess(Map<String, String> properties) {
    private static final String PREFIX = "schema.registry.";

    /** Whether a client property is the registry's, not Kafka's. */
    public static boolean owns(String key) {
        return key.startsWith(PREFIX) || key.startsWith("basic.auth.") || key.startsWith("bearer.auth.");
    }

    Optional<String> authorization() {
        return credential("basic.auth.user.info")
                .map(user -> "Basic " + Base64.getEncoder().encodeToString(user.getBytes(StandardCharsets.UTF_8)))
                .or(() -> credential("bearer.auth.token").map(RegistryAccess::bearer));
    }

    /** The token is checked here, because the HTTP client's own error would print it. */
    private static String bearer(String token) {
        if (!token.strip().matches("[!-~]+")) {
            throw new InputException("bearer.auth.token must be ASCII characters, with no spaces");
        }
        return "Bearer " + token.strip();
    }

    SSLContext tls() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keyManagers(), trustManagers(), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException("cannot read the registry's key store or trust store: " + e.getMessage(), e);
        }
    }

    private KeyManager @Nullable [] keyManagers() throws GeneralSecurityException, IOException {
        KeyStore store = store("keystore");
        if (store == null) {
            return null;
        }
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, password("keystore"));
        return factory.getKeyManagers();
    }

    private TrustManager[] trustManagers() throws GeneralSecurityException, IOException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store("truststore"));
        return factory.getTrustManagers();
    }

    private @Nullable KeyStore store(String kind) throws GeneralSecurityException, IOException {
        String location = properties.get(PREFIX + "ssl." + kind + ".location");
        if (location == null) {
            return null;
        }
        String type = properties.getOrDefault(PREFIX + "ssl." + kind + ".type", "PKCS12");
        try (InputStream in = Files.newInputStream(Path.of(location))) {
            if (type.equalsIgnoreCase("PEM") && kind.equals("truststore")) {
                return certificates(in);
            }
            KeyStore store = KeyStore.getInstance(type);
            store.load(in, password(kind));
            return store;
        }
    }

    private static KeyStore certificates(InputStream pem) throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        for (Certificate certificate : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
            store.setCertificateEntry(Integer.toString(store.size()), certificate);
        }
        return store;
    }

    private char @Nullable [] password(String kind) {
        String password = properties.get(PREFIX + "ssl." + kind + ".password");
        return password == null ? null : password.toCharArray();
    }

    private Optional<String> credential(String key) {
        return Optional.ofNullable(properties.getOrDefault(PREFIX + key, properties.get(key)));
    }

    /** Names the keys alone, as the values are secrets. */
    @Override
    public String toString() {
        return properties.keySet().toString();
    }
}
