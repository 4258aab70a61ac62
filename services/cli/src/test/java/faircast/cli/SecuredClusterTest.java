package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.embedded.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecuredClusterTest {
    @TempDir
    private static Path directory;

    private static SecuredCluster cluster;

    @BeforeAll
    static void start() throws Exception {
        cluster = new SecuredCluster(directory);
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void thePipelineRunsWithSaslTlsAndTheDocumentedAcls() throws Exception {
        int port = Loopback.freePort();
        List<String> arguments = cluster.arguments();
        AtomicReference<Ran> ended = new AtomicReference<>();
        try (Inbox inbox = new Inbox()) {
            Thread server = new Thread(() -> ended.set(Operator.run(
                    arguments,
                    "serve",
                    "--port=" + port,
                    "--data-dir=" + directory.resolve("data"),
                    "--webhook=" + inbox.address(),
                    "--webhook-kind=threshold")));
            server.start();
            try {
                Operator.send(arguments, directory);
                Operator.awaitResults(
                        port,
                        () -> Optional.ofNullable(ended.get()).ifPresent(outcome -> {
                            throw new IllegalStateException(outcome.err());
                        }));
                Operator.SOON.until(() -> inbox.bodies.toString().contains("threshold/low/north"));
                Operator.SOON.until(
                        () -> Operator.get(port, "/metrics").body().contains("faircast_lag_records{role=\"auditor\"}"));
                for (String path : List.of("/api/status", "/api/panels", "/metrics")) {
                    assertThat(Operator.get(port, path).body()).doesNotContain(SecuredCluster.PASSWORD);
                }
            } finally {
                server.interrupt();
                server.join();
            }
        }
        assertThat(ended.get().code()).isZero();
        assertThat(ended.get().err()).doesNotContain(SecuredCluster.PASSWORD);
    }

    @Test
    void eachWrongCredentialGivesOneClearLineWithNoSecretInIt() throws Exception {
        Path stranger = SecuredCluster.makeKeys(directory.resolve("stranger"));
        String login = "sasl.jaas.config=" + SecuredCluster.login(SecuredCluster.USER, "sesame-2");

        assertRefused("refused our credentials: Authentication failed", login);
        assertRefused(
                "sasl.jaas.config is missing or cannot be read",
                login.replace("password=\"sesame-2\"", "password=open sesame"));
        assertRefused(
                "check ssl.truststore.location",
                "ssl.truststore.type=PKCS12",
                "ssl.truststore.location=" + stranger,
                "ssl.truststore.password=" + SecuredCluster.PASSWORD);
        assertRefused("refused our credentials (HTTP 401)", "basic.auth.user.info=faircast:sesame-2");
        assertRefused(
                "cannot read the registry's key store or trust store",
                "schema.registry.ssl.truststore.location=absent");
        assertRefused(
                "lists the ACLs",
                "sasl.jaas.config=" + SecuredCluster.login(SecuredCluster.READER, SecuredCluster.PASSWORD));
    }

    @Test
    void aRelatedFileIsRefusedWhereItsTopicMayNotBeCreated() throws IOException {
        Files.writeString(directory.resolve("past.csv"), "time,value\n2020-01-01,3\n2020-01-02,1\n");
        Path panel =
                Files.writeString(directory.resolve("new.yaml"), "name: new\nstep: 1d\ntraining.related: past.csv\n");

        Ran refused = Operator.run(cluster.arguments(), "panel", "apply", panel.toString());

        assertThat(refused.err()).contains("training.related needs the topic faircast.related");
        assertThat(refused.code()).isEqualTo(2);
    }

    @Test
    void theEnvironmentOverridesTheFile() throws IOException {
        Path file = Files.writeString(directory.resolve("two.properties"), "sasl.mechanism=PLAIN\nacks=all\n");
        Map<String, String> environment = Map.of(
                "FAIRCAST_CLIENT_SASL_MECHANISM",
                "GSSAPI\n",
                "FAIRCAST_CLIENT_PROPERTIES",
                "x",
                "FAIRCAST_LOG",
                "info");

        assertThat(ClientProperties.of(Optional.of(file), environment))
                .isEqualTo(Map.of("sasl.mechanism", "GSSAPI", "acks", "all"));
    }

    @ParameterizedTest
    @CsvSource({
        "--webhook=https://user:sesame@127.0.0.1/, must not hold credentials",
        "--webhook=127.0.0.1/sesame, must be a URL",
        "--webhook-kind=parity, error-parity",
        "--webhook-panel=p, needs its address",
        "--token-file=absent, cannot read the token"
    })
    void aMistakeInTheConsolesOptionsStopsItBeforeItListens(String option, String words) {
        assertOneLine(Operator.run(List.of(), "serve", option), words);
    }

    private static void assertRefused(String words, String... changes) throws IOException {
        Path panel = Files.writeString(directory.resolve("other.yaml"), "name: other\nstep: 1d\n");
        assertOneLine(Operator.run(cluster.arguments(changes), "panel", "apply", panel.toString()), words);
    }

    private static void assertOneLine(Ran outcome, String words) {
        assertThat(outcome.err().lines())
                .singleElement()
                .asString()
                .contains(words)
                .doesNotContain("sesame");
        assertThat(outcome.code()).isEqualTo(2);
    }
}
