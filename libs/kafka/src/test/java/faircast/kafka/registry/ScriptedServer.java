package faircast.kafka.registry;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javax.net.ssl.SSLContext;

/** A registry or an issuer that answers as a test says, and keeps what it was asked. */
final class ScriptedServer implements AutoCloseable {
    static final Reply A_SCHEMA = new Reply(200, "{\"id\": 1, \"schema\": \"\\\"long\\\"\"}");
    static final Reply NO_SCHEMA = new Reply(404, "{\"error_code\": 40403}");
    /** Starts a body, and never ends it. */
    static final Reply STALL = new Reply(200, "{");

    final List<Request> requests = new CopyOnWriteArrayList<>();
    volatile Function<Request, Reply> script;

    private final HttpServer server;

    record Request(String path, Headers headers, String body) {
        String authorization() {
            return headers.getOrDefault("Authorization", List.of("")).get(0);
        }
    }

    record Reply(int status, String body) {}

    ScriptedServer(Function<Request, Reply> script) {
        this(script, null);
    }

    ScriptedServer(Function<Request, Reply> script, SSLContext tls) {
        this.script = script;
        this.server = listen(tls);
        server.createContext("/", exchange -> {
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            Request request = new Request(exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), body);
            requests.add(request);
            Reply reply = this.script.apply(request);
            exchange.sendResponseHeaders(reply.status(), 0);
            exchange.getResponseBody().write(reply.body().getBytes(StandardCharsets.UTF_8));
            exchange.getResponseBody().flush();
            if (!reply.equals(STALL)) {
                exchange.close();
            }
        });
        server.start();
    }

    private static HttpServer listen(SSLContext tls) {
        InetSocketAddress loopback = new InetSocketAddress("127.0.0.1", 0);
        try {
            if (tls == null) {
                return HttpServer.create(loopback, 0);
            }
            HttpsServer secured = HttpsServer.create(loopback, 0);
            secured.setHttpsConfigurator(new HttpsConfigurator(tls));
            return secured;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    URI address() {
        String scheme = server instanceof HttpsServer ? "https" : "http";
        return URI.create(scheme + "://127.0.0.1:" + server.getAddress().getPort());
    }

    Request last() {
        return requests.get(requests.size() - 1);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
