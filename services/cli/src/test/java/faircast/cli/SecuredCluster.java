package faircast.cli;

import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import faircast.embedded.EmbeddedBroker;
import faircast.embedded.EmbeddedRegistry;
import faircast.embedded.Loopback;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialAlteration;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/**
 * A cluster as an administrator hands it over: SASL and TLS, topics made beforehand, and only the ACLs that
 * docs/operations.md lists. Its registry is behind TLS and a password.
 */
final class SecuredCluster implements AutoCloseable {
    static final String PASSWORD = "open-sesame";
    static final String USER = "faircast";
    /** This user may read topics, and nothing else. */
    static final String READER = "reader";

    final Path certificate;
    final String bootstrap = Loopback.HOST + ":" + Loopback.freePort();

    private final EmbeddedRegistry registry;
    private final EmbeddedBroker broker;
    private final HttpsServer front;
    private final HttpClient behind =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    SecuredCluster(Path directory) throws Exception {
        Path keys = makeKeys(directory);
        KeyStore store = KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray());
        String encoded = Base64.getMimeEncoder()
                .encodeToString(store.getCertificate("mykey").getEncoded());
        certificate = Files.writeString(
                directory.resolve("ca.crt"),
                "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
        registry = EmbeddedRegistry.start(directory.resolve("registry"), 0);
        broker = EmbeddedBroker.start(directory.resolve("kafka"), 0, settings -> secure(settings, keys));
        front = guardRegistry(store);
        administer();
    }

    URI registry() {
        return URI.create("https://" + Loopback.HOST + ":" + front.getAddress().getPort());
    }

    static String login(String user, String password) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"%s\" password=\"%s\";"
                .formatted(user, password);
    }

    /** The arguments of a client whose properties file has the right settings, and then these. */
    List<String> arguments(String... changes) throws IOException {
        Stream<String> right = Stream.of(
                "security.protocol=SASL_SSL",
                "sasl.mechanism=SCRAM-SHA-512",
                "sasl.jaas.config=" + login(USER, PASSWORD),
                "ssl.truststore.type=PEM",
                "ssl.truststore.location=" + certificate,
                "basic.auth.user.info=" + USER + ":" + PASSWORD,
                "schema.registry.ssl.truststore.type=PEM",
                "schema.registry.ssl.truststore.location=" + certificate);
        Path file = Files.createTempFile(certificate.getParent(), "client", ".properties");
        Files.write(file, Stream.concat(right, Stream.of(changes)).toList());
        return List.of("--bootstrap=" + bootstrap, "--registry=" + registry(), "--client-properties=" + file);
    }

    /** A new key store, with a certificate for loopback that nobody else has signed. */
    static Path makeKeys(Path directory) throws IOException, InterruptedException {
        Path keys = Files.createDirectories(directory).resolve("keys.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", keys.toString()));
        command.addAll(List.of(
                ("-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass " + PASSWORD).split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        return keys;
    }

    @Override
    public void close() {
        front.stop(0);
        broker.close();
        registry.close();
    }

    /** The plain listener stays, for the broker itself and the administrator. */
    private void secure(Properties settings, Path keys) {
        Map.of(
                        "listeners",
                        "SASL_SSL://" + bootstrap,
                        "advertised.listeners",
                        "SASL_SSL://" + bootstrap,
                        "listener.security.protocol.map",
                        "SASL_SSL:SASL_SSL")
                .forEach((key, more) -> settings.setProperty(key, settings.getProperty(key) + "," + more));
        settings.putAll(Map.of(
                "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                        "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                "ssl.keystore.location", keys.toString(),
                "ssl.keystore.password", PASSWORD,
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS"));
    }

    private void administer() throws Exception {
        Connection connection =
                Connection.to(broker.bootstrap(), registry.address()).withPartitions(1);
        Cluster.connect(connection).close();
        List<AclBinding> acls = Stream.of(
                        allow(USER, ResourceType.TOPIC, "faircast.", READ, WRITE, DESCRIBE_CONFIGS),
                        allow(USER, ResourceType.TOPIC, "faircast.forecaster-", CREATE, DELETE),
                        allow(USER, ResourceType.TOPIC, "faircast.auditor-", CREATE),
                        allow(USER, ResourceType.GROUP, "faircast.", READ),
                        allow(USER, ResourceType.TRANSACTIONAL_ID, "faircast.", WRITE),
                        allow(READER, ResourceType.TOPIC, "faircast.", READ))
                .flatMap(List::stream)
                .toList();
        ScramCredentialInfo scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4_096);
        try (Admin admin = Admin.create(connection.clientProperties(Map.of()))) {
            admin.alterUserScramCredentials(Stream.of(USER, READER)
                            .<UserScramCredentialAlteration>map(
                                    user -> new UserScramCredentialUpsertion(user, scram, PASSWORD))
                            .toList())
                    .all()
                    .get();
            // The topics are those of release 1.0, as after an upgrade that the administrator has not been told of.
            admin.deleteTopics(List.of(
                            "faircast.status",
                            "faircast.related",
                            "faircast.progress",
                            "faircast.archive",
                            "faircast.nowcasts",
                            "faircast.triage"))
                    .all()
                    .get();
            admin.createAcls(acls).all().get();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                                    .values()
                                    .get()
                                    .size()
                            == acls.size());
        }
    }

    private static List<AclBinding> allow(String user, ResourceType type, String prefix, AclOperation... operations) {
        return Stream.of(operations)
                .map(operation -> new AclBinding(
                        new ResourcePattern(type, prefix, PatternType.PREFIXED),
                        new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW)))
                .toList();
    }

    private HttpsServer guardRegistry(KeyStore store) throws Exception {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(Loopback.HOST, 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", this::pass);
        server.start();
        return server;
    }

    private void pass(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = exchange.getRequestBody().readAllBytes();
            String wanted = "Basic "
                    + Base64.getEncoder().encodeToString((USER + ":" + PASSWORD).getBytes(StandardCharsets.UTF_8));
            if (!wanted.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                exchange.getResponseHeaders().add("WWW-Authenticate", "Basic");
                exchange.sendResponseHeaders(401, -1);
                return;
            }
            HttpRequest request = HttpRequest.newBuilder(registry.address().resolve(exchange.getRequestURI()))
                    .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body))
                    .build();
            HttpResponse<byte[]> answer = behind.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                    .join();
            exchange.sendResponseHeaders(answer.statusCode(), answer.body().length);
            exchange.getResponseBody().write(answer.body());
        }
    }
}
