package faircast.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import faircast.console.live.AlertFilter;
import faircast.console.webhook.Route;
import faircast.console.webhook.format.Format;
import faircast.core.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** An endpoint for a route of each format. */
final class Receiver implements AutoCloseable {
    /** The formats that are answered with 429, and the {@code Retry-After} that each gets. */
    final Map<Format, String> busy = new ConcurrentHashMap<>();

    private final List<Post> posts = new CopyOnWriteArrayList<>();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    private record Post(Format format, JsonNode body, boolean isTaken) {}

    Receiver() throws IOException {
        server.createContext("/", this::receive);
        server.start();
    }

    static Route route(Format format, URI address) {
        return new Route(
                Settings.word(format),
                address,
                Optional.of("key"),
                format,
                new AlertFilter(Set.of(), Set.of(), Set.of(), Set.of()),
                Set.of(),
                Route.hasIncidentsByDefault(format));
    }

    Route route(Format format) {
        return route(
                format, URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/" + format));
    }

    /** One field of each post that was taken. */
    List<String> taken(Format format, String pointer) {
        return posts.stream()
                .filter(post -> post.format() == format && post.isTaken())
                .map(post -> post.body().at(pointer).asText())
                .toList();
    }

    void awaitTaken(Format format, int count) {
        ConsoleFixture.soon().until(() -> taken(format, "").size() >= count);
    }

    long tries(Format format) {
        return posts.stream().filter(post -> post.format() == format).count();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            Format format = Format.valueOf(exchange.getRequestURI().getPath().substring(1));
            String text = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            Optional<String> pause = Optional.ofNullable(busy.get(format));
            pause.ifPresent(seconds -> exchange.getResponseHeaders().add("Retry-After", seconds));
            posts.add(new Post(format, ConsoleFixture.parse(text), pause.isEmpty()));
            exchange.sendResponseHeaders(pause.isEmpty() ? 202 : 429, -1);
        }
    }
}
