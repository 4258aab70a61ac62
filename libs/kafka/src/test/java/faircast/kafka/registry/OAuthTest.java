package faircast.kafka.registry;

import static faircast.kafka.registry.ScriptedServer.A_SCHEMA;
import static faircast.kafka.registry.ScriptedServer.NO_SCHEMA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import faircast.kafka.registry.ScriptedServer.Reply;
import faircast.kafka.registry.ScriptedServer.Request;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OAuthTest {
    private static final Reply DENIED = new Reply(401, "{}");
    private static final Reply DOWN = new Reply(503, "");

    private final AtomicInteger issued = new AtomicInteger();
    private volatile String lifetime = "3600";

    @AutoClose
    private final ScriptedServer issuer = new ScriptedServer(this::issue);

    /** It takes only the newest token. */
    @AutoClose
    private final ScriptedServer registry = new ScriptedServer(
            request -> request.authorization().equals("Bearer sesame-" + issued.get()) ? A_SCHEMA : DENIED);

    @ParameterizedTest
    @ValueSource(strings = {"", "schema.registry."})
    void aPasteFromConfluentCloudGetsOneTokenAndNoWarning(String prefix) {
        ScriptedClient client = new ScriptedClient(
                registry,
                "schema.registry.url=" + registry.address() + "/",
                prefix + "bearer.auth.credentials.source=OAUTHBEARER",
                prefix + "bearer.auth.issuer.endpoint.url=" + issuer.address() + "/token ",
                prefix + "bearer.auth.client.id=ann",
                prefix + "bearer.auth.client.secret=sesame",
                prefix + "bearer.auth.scope=read api://x/.default",
                prefix + "bearer.auth.logical.cluster=lsrc-1",
                prefix + "bearer.auth.identity.pool.id=pool-2");

        assertThat(List.of(client.lookUp(), client.lookUp())).containsOnly(true);

        assertThat(client.warnings).isEmpty();
        assertThat(issuer.requests).hasSize(1);
        assertThat(issuer.last().path()).isEqualTo("/token");
        assertThat(issuer.last().authorization()).isEqualTo("Basic YW5uOnNlc2FtZQ==");
        assertThat(issuer.last().body()).isEqualTo("grant_type=client_credentials&scope=read+api%3A%2F%2Fx%2F.default");
        assertThat(registry.last().headers().getFirst("target-sr-cluster")).isEqualTo("lsrc-1");
        assertThat(registry.last().headers().getFirst("Confluent-Identity-Pool-Id"))
                .isEqualTo("pool-2");
    }

    @Test
    void kafkasClientCanBeInherited() {
        ScriptedClient client = new ScriptedClient(
                registry,
                "bearer.auth.credentials.source=SASL_OAUTHBEARER_INHERIT",
                "bearer.auth.scope=registry",
                "sasl.oauthbearer.token.endpoint.url=" + issuer.address(),
                "sasl.jaas.config=org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule required"
                        + " clientId='ann' clientSecret='sesame' scope='kafka' extension_identityPoolId='pool-2';");

        assertThat(client.lookUp()).isTrue();
        assertThat(client.warnings).isEmpty();
        assertThat(issuer.last().authorization()).isEqualTo("Basic YW5uOnNlc2FtZQ==");
        assertThat(issuer.last().body()).endsWith("scope=registry");
        assertThat(registry.last().headers().getFirst("Confluent-Identity-Pool-Id"))
                .isEqualTo("pool-2");
    }

    @ParameterizedTest
    @CsvSource({"3600, '', 3300", "3600, 10, 3590", "60, '', 30", "\"3600\", '', 3300", "null, '', 150"})
    void aTokenIsRenewedBeforeItExpires(String expiresIn, String buffer, long renewedAt) {
        lifetime = expiresIn;
        ScriptedClient client = client("bearer.auth.cache.expiry.buffer.seconds=" + buffer);

        client.lookUp();
        client.after(renewedAt - 1).lookUp();
        assertThat(issued).hasValue(1);
        client.after(1).lookUp();

        assertThat(registry.requests)
                .extracting(Request::authorization)
                .containsExactly("Bearer sesame-1", "Bearer sesame-1", "Bearer sesame-2");
    }

    @Test
    void aRevokedTokenIsReplacedWithinTheCall() {
        ScriptedClient client = client();
        client.lookUp();
        issued.incrementAndGet();

        assertThat(client.lookUp()).isTrue();
        assertThat(registry.last().authorization()).isEqualTo("Bearer sesame-3");
    }

    @Test
    void aRegistryThatRefusesEveryTokenDoesNotFloodTheIssuer() {
        registry.script = request -> DENIED;
        ScriptedClient client = client();

        for (int second = 0; second < 10; second++) {
            assertThat(outageOf(client)).contains("refused our credentials (HTTP 401)");
            client.after(1);
        }

        assertThat(issuer.requests).hasSize(3);
    }

    @Test
    void threadsShareOneToken() throws Exception {
        ScriptedClient client = client();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            for (Future<Boolean> found : threads.invokeAll(Stream.<Callable<Boolean>>generate(() -> client::lookUp)
                    .limit(8)
                    .toList())) {
                assertThat(found.get()).isTrue();
            }
        } finally {
            threads.shutdown();
        }
        assertThat(issuer.requests).hasSize(1);
    }

    @Test
    void whileTheIssuerIsDownTheOldTokenServesAndThenLookUpsWait() {
        ScriptedClient client = client();
        client.lookUp();
        issuer.script = request -> DOWN;

        assertThat(client.after(3_599).lookUp()).isTrue();
        assertThat(outageOf(client.after(1))).contains("token issuer at " + issuer.address(), "HTTP 503");
        assertThat(outageOf(client)).contains("HTTP 503");
        assertThat(issuer.requests).hasSize(3);

        issuer.script = this::issue;
        assertThat(client.after(1).lookUp()).isTrue();
    }

    @Test
    @Timeout(10)
    void anIssuerThatStallsIsGivenUpOnWithinATransaction() {
        issuer.script = request -> ScriptedServer.STALL;

        assertThat(outageOf(client())).contains("token issuer", "timed out");
    }

    @Test
    void withoutATokenASchemaIsBelievedButItsAbsenceIsNot() {
        issuer.close();
        registry.script = request -> request.path().endsWith("/versions") ? A_SCHEMA : NO_SCHEMA;
        ScriptedClient client = client();

        assertThat(client.client.idOf("a-value", Schema.create(Schema.Type.LONG)))
                .isEqualTo(1);
        assertThat(outageOf(client)).contains("token issuer", "cannot be reached");
        registry.script = request -> A_SCHEMA;
        assertThat(client.lookUp()).isTrue();
        assertThat(client.warnings).singleElement().asString().contains("without a token", "cannot be reached");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        401 | {"error":"invalid_client","error_description":"sesame is wrong"} | secret or scope (HTTP 401, invalid_client)
        400 | {"error":"sesame"}                                               | secret or scope (HTTP 400)
        200 | {"access_token":"open sesame"}                                   | no usable token
        200 | {"access_token":"sesame                                          | no usable token
        302 | sesame                                                           | no usable token (HTTP 302)
        """)
    void anIssuersRefusalIsAnOutageAndShowsNoSecret(int status, String body, String words) {
        issuer.script = request -> new Reply(status, body);
        String address = issuer.address().toString().replace("//", "//ann:sesame@") + "/token?key=sesame";

        assertThat(outageOf(client("bearer.auth.issuer.endpoint.url=" + address)))
                .contains(words);
    }

    @Test
    void aTokenThatTheRegistryQuotesIsHidden() {
        registry.script = request ->
                new Reply(400, "{\"error_code\":400,\"message\":\"bad %s\"}".formatted(request.authorization()));

        assertThat(outageOf(client())).contains("bad Bearer [hidden]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann:a+b%", "ann:a%2Bb%25"})
    void aSecretWorksWhetherOrNotTheIssuerDecodesIt(String expected) {
        issuer.script =
                request -> request.authorization().equals(Authorization.basic(expected)) ? issue(request) : DENIED;

        assertThat(client("bearer.auth.client.secret=a+b%").lookUp()).isTrue();
    }

    @Test
    void theIssuersCertificateIsCheckedAgainstTheRegistrysTrustStore(@TempDir Path directory) throws Exception {
        Path keys = directory.resolve("keys.p12");
        try (ScriptedServer secured = new ScriptedServer(this::issue, selfSigned(keys))) {
            String address = "bearer.auth.issuer.endpoint.url=" + secured.address();
            assertThatThrownBy(client(address)::lookUp).hasMessageContaining("token issuer");
            assertThat(secured.requests).isEmpty();

            ScriptedClient trusting = client(
                    address,
                    "schema.registry.ssl.truststore.location=" + keys,
                    "schema.registry.ssl.truststore.password=changeit",
                    "schema.registry.ssl.keystore.location=" + keys,
                    "schema.registry.ssl.keystore.password=changeit",
                    "schema.registry.ssl.key.password=stale");

            assertThat(trusting.lookUp()).isTrue();
            assertThat(trusting.warnings).singleElement().asString().contains("ssl.key.password", "does not open");
        }
    }

    private static SSLContext selfSigned(Path keys) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", keys.toString()));
        command.addAll(List.of(
                "-genkeypair -keyalg EC -dname CN=issuer -ext san=ip:127.0.0.1 -storepass changeit".split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        char[] password = "changeit".toCharArray();
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(KeyStore.getInstance(keys.toFile(), password), password);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(factory.getKeyManagers(), null, null);
        return tls;
    }

    private Reply issue(Request request) {
        return new Reply(
                200,
                "{\"access_token\":\"sesame-%d\",\"expires_in\":%s}".formatted(issued.incrementAndGet(), lifetime));
    }

    private ScriptedClient client(String... changes) {
        Stream<String> usual = Stream.of(
                "bearer.auth.issuer.endpoint.url=" + issuer.address(),
                "bearer.auth.client.id=ann",
                "bearer.auth.client.secret=sesame");
        return new ScriptedClient(
                registry, Stream.concat(usual, Stream.of(changes)).toArray(String[]::new));
    }

    /** The message of a look-up that must wait, and whose whole trace must hold no secret. */
    private static String outageOf(ScriptedClient client) {
        RegistryUnavailableException outage = catchThrowableOfType(RegistryUnavailableException.class, client::lookUp);
        StringWriter trace = new StringWriter();
        outage.printStackTrace(new PrintWriter(trace));
        assertThat(trace + " " + client.warnings).doesNotContain("sesame");
        return outage.getMessage();
    }
}
