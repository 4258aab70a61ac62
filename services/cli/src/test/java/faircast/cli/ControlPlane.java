package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.embedded.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Kubernetes without a node, on loopback: etcd, the API server, and the controllers that make pods. The pods are
 * admitted or refused, and never run. The programs must be on the PATH.
 */
final class ControlPlane implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String KUBECONFIG = """
            apiVersion: v1
            kind: Config
            current-context: test
            contexts: [{name: test, context: {cluster: test, user: test, namespace: faircast}}]
            clusters: [{name: test, cluster: {server: "https://%s:%d", certificate-authority: tls/apiserver.crt}}]
            users: [{name: test, user: {token: "%s"}}]
            """;

    private final Path directory;
    // Apart, so that each can be stopped before the one that it needs.
    private final Processes store;
    private final Processes server;
    private final Processes controllers;

    ControlPlane(Path directory) {
        this.directory = directory;
        store = new Processes(directory);
        server = new Processes(directory);
        controllers = new Processes(directory);
    }

    void start() throws IOException, GeneralSecurityException {
        String etcd = "http://" + Loopback.HOST + ":" + Loopback.freePort();
        String peer = "http://" + Loopback.HOST + ":" + Loopback.freePort();
        int port = Loopback.freePort();
        writeCredentials(port);
        start(store, """
                etcd --data-dir=etcd --listen-client-urls=%1$s --advertise-client-urls=%1$s
                --listen-peer-urls=%2$s --initial-advertise-peer-urls=%2$s --initial-cluster=default=%2$s
                """.formatted(etcd, peer));
        // The reconciler would refuse to advertise a loopback address.
        start(server, """
                kube-apiserver --etcd-servers=%s --bind-address=%2$s --advertise-address=%2$s --secure-port=%3$d
                --endpoint-reconciler-type=none --service-cluster-ip-range=192.0.2.0/24
                --cert-dir=tls --token-auth-file=tokens.csv --authorization-mode=RBAC --service-account-issuer=test
                --service-account-key-file=accounts.key --service-account-signing-key-file=accounts.key
                """.formatted(etcd, Loopback.HOST, port));
        Operator.SOON.until(() -> {
            requireRunning();
            return attempt("get", "--raw=/readyz").code() == 0;
        });
        start(controllers, """
                kube-controller-manager --kubeconfig=kubeconfig --secure-port=0 --leader-elect=false
                --controllers=serviceaccount,deployment,replicaset,statefulset
                """);
    }

    /** Runs kubectl against this server and no other, in the repository's top folder and the namespace faircast. */
    Ran attempt(String... arguments) throws IOException, InterruptedException {
        Stream<String> kubectl = Stream.of(
                "kubectl",
                "--kubeconfig=" + directory.resolve("kubeconfig"),
                "--cache-dir=" + directory.resolve("cache"));
        Path out = directory.resolve("kubectl.out");
        Path err = directory.resolve("kubectl.err");
        Process process = new ProcessBuilder(
                        Stream.concat(kubectl, Stream.of(arguments)).toList())
                .directory(Processes.ROOT.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        process.getOutputStream().close();
        return new Ran(process.waitFor(), Files.readString(out), Files.readString(err));
    }

    /** As {@link #attempt}, and fails on a warning too, such as one of a deprecated field. */
    String kubectl(String... arguments) throws IOException, InterruptedException {
        Ran ran = attempt(arguments);
        assertThat(ran.err()).doesNotContain("Warning");
        return ran.outOfSuccess();
    }

    /** An object, as in {@code service/NAME}, or a list of {@code items}. */
    JsonNode get(String what, String... options) throws IOException, InterruptedException {
        requireRunning();
        return JSON.readTree(kubectl(Stream.concat(Stream.of("get", what, "--output=json"), Stream.of(options))
                .toArray(String[]::new)));
    }

    @Override
    public void close() throws InterruptedException {
        try (store;
                server) {
            controllers.close();
        }
    }

    private void requireRunning() {
        Stream.of(store, server, controllers).forEach(Processes::requireNoneFailed);
    }

    private static void start(Processes processes, String line) throws IOException {
        List<String> command = List.of(line.strip().split("\\s+"));
        processes.start(command.get(0), command, Map.of());
    }

    private void writeCredentials(int port) throws IOException, GeneralSecurityException {
        String token = UUID.randomUUID().toString();
        byte[] key = KeyPairGenerator.getInstance("RSA")
                .generateKeyPair()
                .getPrivate()
                .getEncoded();
        Files.writeString(directory.resolve("tokens.csv"), token + ",test,test,system:masters\n");
        Files.writeString(directory.resolve("kubeconfig"), KUBECONFIG.formatted(Loopback.HOST, port, token));
        Files.writeString(
                directory.resolve("accounts.key"),
                "-----BEGIN PRIVATE KEY-----\n" + Base64.getMimeEncoder().encodeToString(key)
                        + "\n-----END PRIVATE KEY-----\n");
    }
}
