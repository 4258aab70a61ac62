package faircast.kafka.registry;

import faircast.core.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The certificates that Faircast trusts and shows when it calls the registry or its token issuer. */
final class RegistryTls {
    private final KeyManager @Nullable [] keys;
    private final @Nullable KeyStore trusted;

    private RegistryTls(KeyManager @Nullable [] keys, @Nullable KeyStore trusted) {
        this.keys = keys;
        this.trusted = trusted;
    }

    static RegistryTls of(RegistrySettings settings) {
        try {
            return new RegistryTls(
                    keyManagers(settings),
                    store(settings, Setting.TRUSTSTORE, Setting.TRUSTSTORE_TYPE, Setting.TRUSTSTORE_PASSWORD));
        } catch (GeneralSecurityException | IOException e) {
            throw unreadable(e);
        }
    }

    SSLContext forRegistry() {
        try {
            return trusting(trusted);
        } catch (GeneralSecurityException e) {
            throw unreadable(e);
        }
    }

    /** Trusts the JVM's authorities as well, since a private registry often has a public issuer. */
    SSLContext forIssuer() {
        try {
            List<Certificate> authorities = new ArrayList<>(authoritiesOf(null));
            authorities.addAll(authoritiesOf(trusted));
            return trusting(storeOf(authorities));
        } catch (GeneralSecurityException | IOException e) {
            throw unreadable(e);
        }
    }

    private SSLContext trusting(@Nullable KeyStore store) throws GeneralSecurityException {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys, trustManagers(store), null);
        return context;
    }

    private static KeyManager @Nullable [] keyManagers(RegistrySettings settings)
            throws GeneralSecurityException, IOException {
        KeyStore store = store(settings, Setting.KEYSTORE, Setting.KEYSTORE_TYPE, Setting.KEYSTORE_PASSWORD);
        if (store == null) {
            return null;
        }
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        char[] ofKey = password(settings, Setting.KEY_PASSWORD);
        if (ofKey != null) {
            try {
                factory.init(store, ofKey);
                return factory.getKeyManagers();
            } catch (UnrecoverableKeyException e) {
                settings.ignore(Setting.KEY_PASSWORD, "it does not open the key");
            }
        }
        factory.init(store, password(settings, Setting.KEYSTORE_PASSWORD));
        return factory.getKeyManagers();
    }

    /** Null stands for the JVM's own store. */
    private static TrustManager[] trustManagers(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private static List<Certificate> authoritiesOf(@Nullable KeyStore store) throws GeneralSecurityException {
        return List.of(((X509TrustManager) trustManagers(store)[0]).getAcceptedIssuers());
    }

    private static @Nullable KeyStore store(RegistrySettings settings, Setting location, Setting kind, Setting password)
            throws GeneralSecurityException, IOException {
        Optional<String> file = settings.exact(location);
        if (file.isEmpty()) {
            return null;
        }
        String type = settings.text(kind).orElse("PKCS12");
        char[] secret = password(settings, password);
        try (InputStream in = Files.newInputStream(Path.of(file.get()))) {
            if (type.equalsIgnoreCase("PEM") && location == Setting.TRUSTSTORE) {
                return storeOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
            }
            KeyStore store = KeyStore.getInstance(type);
            store.load(in, secret);
            return store;
        }
    }

    private static KeyStore storeOf(Collection<? extends Certificate> certificates)
            throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        for (Certificate certificate : certificates) {
            store.setCertificateEntry(Integer.toString(store.size()), certificate);
        }
        return store;
    }

    private static char @Nullable [] password(RegistrySettings settings, Setting setting) {
        return settings.exact(setting).map(String::toCharArray).orElse(null);
    }

    private static InputException unreadable(Exception cause) {
        return new InputException("cannot read the registry's key store or trust store: " + cause.getMessage(), cause);
    }
}
