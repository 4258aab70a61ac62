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
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpServerTest {
    private static final String TOKEN = "sixteen-letters-or-more";
    private static final List<String> WRITES =
            List.of("POST /api/panels/p/mutes", "POST /api/panels/p/acknowledgements", "DELETE /api/panels/p/mutes/1");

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

    /** A write that gets past the guards finds that the console is starting, which is 503. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loopback | localhost:8080   |                            |             | 503
            loopback | localhost:8080   | http://localhost:8080      | same-origin | 503
            loopback | localhost:8080   | http://localhost:8080      |             | 503
            loopback | localhost:8080   | http://localhost:3000      | same-site   | 403
            loopback | localhost:8080   | http://localhost:3000      |             | 403
            loopback | localhost:8080   | https://other.example      | cross-site  | 403
            loopback | localhost:8080   | null                       |             | 403
            loopback | rebound.example  | http://rebound.example     |             | 403
            proxy    | rebound.example  | http://rebound.example     |             | 403
            proxy    | rebound.example  | https://rebound.example    | same-origin | 403
            proxy    | 192.0.2.1:8080   | http://192.0.2.1:8080      |             | 503
            proxy    | console:8080     | https://faircast.example   | same-origin | 503
            proxy    | console:8080     |                            |             | 503
            token    | named.example    | http://named.example       |             | 503
            token    | named.example    | http://other.example       |             | 403
            """)
    void onlyProgramsAndTheConsolesOwnPageMayWrite(String guard, String host, String origin, String site, String status)
            throws IOException {
        Access access = Access.of(
                        "127.0.0.1",
                        Optional.of(TOKEN).filter(unused -> guard.equals("token")),
                        !guard.equals("loopback"))
                .reachedAt("https://faircast.example:443/ops/");
        String[] headers = Stream.of(
                        "Host: " + host,
                        "Content-Type: application/json",
                        "Authorization: Bearer " + TOKEN,
                        origin == null ? null : "Origin: " + origin,
                        site == null ? null : "Sec-Fetch-Site: " + site)
                .filter(Objects::nonNull)
                .toArray(String[]::new);
        try (HttpServer server = HttpServer.start(access, 0)) {
            for (String write : WRITES) {
                assertThat(call(server, write, headers)).as(write).startsWith(status);
            }
        }
    }

    @Test
    void aWriteNeedsTheTokenAndATypeThatNoFormCanSend() throws IOException {
        String host = "Host: 127.0.0.1";
        String token = "Authorization: Bearer " + TOKEN;
        try (HttpServer server = HttpServer.start(Access.of("127.0.0.1", Optional.of(TOKEN), false), 0)) {
            for (String write : WRITES) {
                assertThat(call(server, write, host, "Content-Type: application/json"))
                        .startsWith("401");
            }
            assertThat(call(server, WRITES.get(0), host, token)).startsWith("415");
            assertThat(call(server, WRITES.get(0), host, token, "Content-Type: text/plain; application/json"))
                    .startsWith("415");
            assertThat(call(server, "OPTIONS /api/panels/p/mutes", host, token, "Origin: https://other.example"))
                    .startsWith("405")
                    .doesNotContainIgnoringCase("Access-Control");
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
        return call(server, "GET " + path, headers);
    }

    private static String call(HttpServer server, String methodAndPath, String... headers) throws IOException {
        try (Socket socket =
                new Socket(server.address().getHost(), server.address().getPort())) {
            String request = methodAndPath + " HTTP/1.0\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .substring("HTTP/1.1 ".length());
        }
    }
}
