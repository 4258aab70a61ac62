package faircast.console.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.kafka.service.Service;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HttpServerTest {
    private static final String TOKEN = "sixteen-letters-or-more";

    private record Fixed(boolean isLive, boolean isReady) implements Service {
        @Override
        public void close() {}
    }

    @Test
    void aProcessIsAsHealthyAsItsWeakestRole() throws IOException {
        try (HttpServer server = HttpServer.start(Access.LOOPBACK, 0)) {
            assertThat(get(server, "/health/live")).startsWith("200");
            assertThat(get(server, "/health/ready")).startsWith("503");
            assertThat(get(server, "/api/status")).startsWith("503").contains("is starting");

            server.watch(Map.of("auditor", new Fixed(true, true), "trainer", new Fixed(true, false)));
            assertThat(get(server, "/health/live")).startsWith("200");
            assertThat(get(server, "/health/ready"))
                    .endsWith("{\"auditor\":\"up\",\"status\":\"down\",\"trainer\":\"down\"}");
            assertThat(get(server, "/api/status")).startsWith("404").contains("does not run the console");

            server.watch(Map.of("auditor", new Fixed(false, false)));
            assertThat(get(server, "/health/live")).startsWith("503");
        }
    }

    @Test
    void onLoopbackOnlyLocalNamesAreAnsweredUnlessAProxyGuardsIt() throws IOException {
        try (HttpServer server = HttpServer.start(Access.LOOPBACK, 0);
                HttpServer proxied = HttpServer.start(Access.of("127.0.0.1", Optional.empty(), true), 0)) {
            assertThat(ask(server, "/", "Host: localhost:8080"))
                    .startsWith("200")
                    .contains("default-src 'none'");
            assertThat(ask(server, "/metrics", "Host: localhost.example")).startsWith("403");
            assertThat(ask(proxied, "/metrics", "Host: localhost.example")).startsWith("200");
        }
    }

    @Test
    void aTokenGuardsAllButTheProbes() throws IOException {
        String basic = Base64.getEncoder().encodeToString(("anyone:" + TOKEN).getBytes(StandardCharsets.UTF_8));
        try (HttpServer server = HttpServer.start(Access.of("127.0.0.1", Optional.of(TOKEN), false), 0)) {
            server.meters().counter("faircast.rejects", "reason", "too-old").increment();

            for (String path :
                    List.of("/", "/metrics", "/api/panels", "/api/alerts/events", "/web/console/console.js")) {
                assertThat(get(server, path)).as(path).startsWith("401").contains("WWW-Authenticate: Basic");
            }
            for (String wrong : List.of("Bearer " + TOKEN + "s", "Bearer", "Basic !", TOKEN)) {
                assertThat(get(server, "/metrics", "Authorization: " + wrong))
                        .as(wrong)
                        .startsWith("401");
            }
            assertThat(get(server, "/health/live")).startsWith("200");
            assertThat(get(server, "/", "Authorization: Basic " + basic)).startsWith("200");
            assertThat(get(server, "/metrics", "Authorization: Bearer " + TOKEN))
                    .contains("faircast_rejects_total{reason=\"too-old\"} 1.0");
        }
    }

    @Test
    void offLoopbackItNeedsATokenOrTheOperatorsWord() {
        assertThatThrownBy(() -> Access.of("0.0.0.0", Optional.empty(), false))
                .hasMessageContainingAll("FAIRCAST_TOKEN", "--guarded-by-proxy");
        assertThatThrownBy(() -> Access.of("0.0.0.0", Optional.of("short"), false))
                .hasMessageContaining("16 or more");

        Access withToken = Access.of("0.0.0.0", Optional.of(TOKEN), false);
        assertThat(withToken.allowsHost("faircast.example")).isTrue();
        assertThat(withToken.allowsCredentials(null)).isFalse();
        assertThat(withToken.toString()).doesNotContain(TOKEN);
        assertThat(Access.of("0.0.0.0", Optional.empty(), true).allowsCredentials(null))
                .isTrue();
    }

    private static String get(HttpServer server, String path, String... headers) throws IOException {
        return ask(
                server,
                path,
                Stream.concat(Stream.of("Host: 127.0.0.1"), Stream.of(headers)).toArray(String[]::new));
    }

    /** The answer from its status on. Java's HTTP client does not let a caller set Host. */
    private static String ask(HttpServer server, String path, String... headers) throws IOException {
        try (Socket socket =
                new Socket(server.address().getHost(), server.address().getPort())) {
            String request = "GET " + path + " HTTP/1.0\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .substring("HTTP/1.1 ".length());
        }
    }
}
